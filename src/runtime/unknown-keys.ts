// The properties and the objects to which no rule applies.
import { SHAPE } from '../rules/shape-mark.js';
import type { Instance } from './instance.js';
import { refuse, unknownValue } from './issues.js';
import type { Fields, Run } from './run.js';

/** `whitelist`. Later conditions see that the properties are gone. */
export function stripOthers(object: Fields, allowed: readonly unknown[]): void {
  // Most keys stand where they were declared, which spares the search.
  Object.keys(object).forEach((key, index) => {
    if (key !== allowed[index] && !allowed.includes(key)) delete object[key];
  });
}

/** `forbidNonWhitelisted`. */
export function refuseOthers(run: Run, object: Fields, allowed: readonly unknown[]): void {
  for (const property of Object.keys(object)) {
    if (allowed.includes(property)) continue;
    const wire = (object as Instance)[SHAPE]?.wires?.find(([name]) => name === property)?.[1] ?? property;
    refuse(run, wire, 'whitelistValidation', `property ${property} should not exist`);
  }
}

/** Strips or refuses, as the run's settings say. */
export function whitelist(object: Fields, run: Run, allowed: readonly unknown[]): void {
  if (run.settings.forbidNonWhitelisted) refuseOthers(run, object, allowed);
  else stripOthers(object, allowed);
}

/** The verdict on an object to which no rule applies. */
export function withoutRules(object: Fields, run: Run): void {
  const { forbidUnknownValues } = run.settings;
  if (forbidUnknownValues === 'withGroups' ? run.options.groups || run.groups : forbidUnknownValues) unknownValue(run);
  else if (run.settings.whitelist) whitelist(object, run, []);
}

/** Checks an object by the rules of whichever model it turned out to be. */
export function checkInstance(object: Instance, run: Run): void {
  const rules = object[SHAPE];
  if (rules) return rules.check(object, run);
  // The server looks the rules up by `constructor`, which a parsed object can have set to null.
  if (object.constructor === null) throw new TypeError();
  withoutRules(object, run);
}
