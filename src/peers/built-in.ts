// Tells class-validator's own rules from a project's, which may use the same names, and reads their arguments.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { closedOver } from '../lift/closure/inspector.js';
import { isCheckName, libraryOf } from '../rules/names.js';
import { isPlainObject } from '../schema/json.js';
import { fileOf } from './load-peer.js';

/** The object that `registerDecorator` and `ValidateBy` take, or an instance of a constraint class. */
export interface ValidatorObject {
  validate(value: unknown, args: object): unknown;
  defaultMessage?(args: object): unknown;
}

const packageNames = new Map<string, unknown>();

/** Whether `fn` is written in one of class-validator's decorator files. */
export function isFromClassValidator(fn: object): boolean {
  return isDecoratorFile(fileOf(fn));
}

export function isDecoratorFile(file = ''): boolean {
  const root = /^(.*)[\\/](?:cjs|esm5|esm2015)[\\/]decorator[\\/]/.exec(file)?.[1];
  if (root === undefined) return false;
  if (!packageNames.has(root)) {
    try {
      packageNames.set(root, (JSON.parse(readFileSync(`${root}/package.json`, 'utf8')) as { name?: unknown }).name);
    } catch {
      packageNames.set(root, undefined);
    }
  }
  return packageNames.get(root) === 'class-validator';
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
