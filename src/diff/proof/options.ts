import { versionDifferences } from '../../peers/checks/packages.js';
import type { Document } from '../../schema/document.js';
import { looksAtInstances } from '../../schema/recipe.js';
import { seesStripping, unknownKeysUnder } from './observers.js';

/** Whether the new value of an option of `validate()` refuses nothing that the old one passed. */
export function isOptionSafe(old: Document, now: Document, option: string): boolean {
  const [before, after] = [old.validation, now.validation];
  switch (option) {
    case 'skipUndefinedProperties':
    case 'skipNullProperties':
      return after[option] === true;
    case 'forbidUnknownValues':
      return before[option] === true || after[option] === undefined;
    case 'stopAtFirstError':
      return ![old, now].some(seesStripping);
    case 'whitelist':
    case 'forbidNonWhitelisted': {
      const [was, is] = [unknownKeysUnder(before), unknownKeysUnder(after)];
      const isUnseen = ![...old.models, ...now.models].some(looksAtInstances);
      return was === is || was === 'refused' || (is !== 'refused' && isUnseen);
    }
    default:
      return false;
  }
}

/** Rulecast knows which releases of `validator` changed which check. Of any other package it knows nothing. */
export function isUpgradeSafe(old: Document, now: Document, name: string): boolean {
  const callsItself = [old, now].some(({ models }) => JSON.stringify(models).includes('["import",'));
  return name === 'validator' && !callsItself && !versionDifferences([old, now]).some((it) => it.name === name);
}
