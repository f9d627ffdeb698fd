// A change is called safe only for a reason found here. Trying inputs can show a change to be stricter, never safe.
import { isDeepStrictEqual } from 'node:util';
import { readsParameter } from '../../expression/inspect.js';
import type { Edit } from '../../generate/edits/edit.js';
import type { Rule } from '../../schema/document.js';
import { groupCombinations } from '../groups.js';
import type { Pair } from '../pairs.js';
import { refusesAll } from './absence.js';
import { noticesKeys, seesStripping, someTransformReachesInput } from './observers.js';
import { isOptionSafe, isUpgradeSafe } from './options.js';
import { doubtsAboutRules } from './rules.js';
import { isSourceSafe } from './source.js';

/** `edits` are all those of the pair. A change is `wording` where no input gets another verdict. */
export function safetyOf(pair: Pair, edit: Edit, edits: Edit[]): 'wording' | 'looser' | undefined {
  if (!isSafe(pair, edit, edits)) return undefined;
  if (edit.kind === 'field') return 'looser';
  const undone = (it: Edit): Edit => (it.kind === 'rule' ? { ...it, old: it.now, now: it.old } : it);
  const back = { old: pair.now, now: pair.old, knownKeys: false };
  return isSafe(back, undone(edit), edits.map(undone)) ? 'wording' : 'looser';
}

function isSafe(pair: Pair, edit: Edit, edits: Edit[]): boolean {
  const { old, now } = pair;
  switch (edit.kind) {
    case 'wording':
      return true;
    case 'rule':
    case 'field':
    case 'source':
      return isRewording(edit) || isPropertySafe(pair, edit, edits);
    case 'name':
      return !now.model.fields.some(({ rules }) => rules.some(mayReadClassName));
    case 'order':
      return ![old, now].some(({ document, model: { recipe } }) => {
        const takesTurns =
          someTransformReachesInput(document) || recipe.renames || recipe.members?.some(({ set }) => set);
        return (recipe.exposed && takesTurns) || seesStripping(document) || noticesKeys(document, 'appear');
      });
    case 'class':
      return edit.part === 'throws' && !now.model.recipe.throws;
    case 'validation':
      return isOptionSafe(old.document, now.document, edit.option);
    case 'transform':
      return false;
    case 'package':
      return isUpgradeSafe(old.document, now.document, edit.name);
  }
}

function isPropertySafe(pair: Pair, edit: Extract<Edit, { property: string }>, edits: Edit[]): boolean {
  const { old, now } = pair;
  const { property } = edit;
  const all = groupCombinations([old.model, now.model], [old.document, now.document]);
  const choices = all?.filter((groups) => !refusesAll(old, groups));
  if (!choices || (edit.kind !== 'rule' && !isSourceSafe(pair, property, choices))) return false;
  if (edit.kind === 'source') return true;

  const doubts = choices.flatMap((groups) => doubtsAboutRules(pair, property, groups));
  if (edit.kind !== 'rule') return doubts.length === 0;
  // A doubt about a rule that did not change, such as an inherited one that now applies, falls on every edit.
  const others = edits.flatMap((it) => (it.kind === 'rule' && !isRewording(it) ? [it.old, it.now] : []));
  return doubts.every(
    (doubt) => doubt !== 'field' && doubt !== edit.old && doubt !== edit.now && others.includes(doubt),
  );
}

function isRewording(edit: Edit): boolean {
  if (edit.kind !== 'rule' || !edit.old || !edit.now) return false;
  const unworded = (rule: Rule) => ({ ...rule, message: undefined, context: undefined });
  return isDeepStrictEqual(unworded(edit.old), unworded(edit.now));
}

const mayReadClassName = ({ custom, test }: Rule) =>
  custom && (test === undefined || readsParameter(test, 1, 'targetName'));
