// Tells class-validator's own rules from a project's, which may use the same names, and reads their arguments.
import { isDeepStrictEqual } from 'node:util';
import { closedOver } from '../lift/closure/inspector.js';
import { isFromClassValidator } from '../lift/closure/origin.js';
import { isCheckName, libraryOf } from '../rules/names.js';
import { isPlainObject } from '../schema/json.js';
import type { ValidationMetadata } from './validator-storage.js';

/** The object that `registerDecorator` and `ValidateBy` take, or an instance of a constraint class. */
export interface ValidatorObject {
  validate(value: unknown, args: object): unknown;
  defaultMessage?(args: object): unknown;
}

export interface Registration {
  /** Absent where the rule was given as a constraint class. */
  validator?: ValidatorObject;
  isBuiltIn: boolean;
}

export const registrations = new WeakMap<Function, Registration>();

/** Looks behind the class that `registerDecorator` wraps a validator object in. */
export function registrationOf(constraintClass: Function, type: string): Registration {
  let registration = registrations.get(constraintClass);
  if (!registration) {
    const { validate } = constraintClass.prototype as Partial<ValidatorObject>;
    const isWrapper = constraintClass.name === 'CustomConstraint' && String(validate).includes('validator.validate(');
    const validator = isWrapper && validate ? (closedOver(validate, 'validator') as ValidatorObject) : undefined;
    const isBuiltIn =
      isCheckName(type) && typeof validator?.validate === 'function' && isFromClassValidator(validator.validate);
    registrations.set(constraintClass, (registration = { validator, isBuiltIn }));
  }
  return registration;
}

/** Early 0.14 gives `@IsOptional` no name, so there it is known by where its function is written. */
export function isOptional({ name, constraints: [test] = [] }: ValidationMetadata): boolean {
  return name === 'isOptional' || (String(test).includes('[propertyName]') && isFromClassValidator(test as Function));
}

/** What class-validator's `buildMessage` made this function from, if it did. */
export function builtMessage(message: Function): { wording: unknown; eachPrefix: string } | undefined {
  if (!String(message).includes('impl(eachPrefix') || !isFromClassValidator(message)) return undefined;
  const options = closedOver(message, 'validationOptions') as { each?: boolean } | undefined;
  return { wording: closedOver(message, 'impl'), eachPrefix: options?.each ? 'each value in ' : '' };
}

/** The arguments that a built-in really tests with, which are not always those in its metadata. */
export function builtInArguments(type: string, validator: ValidatorObject, constraints: unknown[] = []): unknown[] {
  const { validate } = validator;
  if (type === 'arrayUnique') return [closedOver(validate, 'identifier')];
  if (type === 'isIBAN') return [closedOver(validate, 'options')];
  // Early 0.14 drops the options of the first, and has another default for the second.
  if (type === 'isBase64' && !String(validate).includes('constraints')) return [];
  if (type === 'isRgbColor' && constraints[0] === undefined && !validate('rgb(5%,5%,5%)', { constraints }))
    return [false];
  if (libraryOf(type) !== 'formats' || !isPlainObject(constraints[0])) return constraints;
  return [withoutMergedDefaults(constraints[0], validator), ...constraints.slice(1)];
}

/** The `validator` package writes its defaults into the options that it is given, which would change the schema. */
function withoutMergedDefaults(options: Record<string, unknown>, { validate }: ValidatorObject): object {
  const defaultsAfter = (value: string) => {
    const filled: Record<string, unknown> = {};
    validate(value, { constraints: [filled] });
    return filled;
  };
  const merged = Object.keys(defaultsAfter('https://'));
  if (merged.length === 0 || !merged.every((key) => key in options)) return options;

  const entries = Object.entries(options);
  for (const [key, value] of Object.entries(defaultsAfter('https://example.com')).reverse()) {
    if (isDeepStrictEqual(entries.at(-1), [key, value])) entries.pop();
  }
  return Object.fromEntries(entries);
}
