import { encodeValue, type EncodeOptions } from '../../lift/encode-value.js';
import { isAsync, type LiftContext } from '../../lift/index.js';
import { NotPortable } from '../../lift/not-portable.js';
import type { ValidatorObject } from '../../peers/built-in.js';
import type { ConstraintMetadata, ValidationMetadata } from '../../peers/validator-storage.js';
import type { Value } from '../../schema/value.js';
import type { PropertyExporter } from '../property-exporter.js';
import { readMessage } from './message.js';
import type { RuleReader } from './rule.js';

/** A project's own rule: a validator object, or else the constraint class itself. */
export function readCustom(
  constraint: ConstraintMetadata,
  validator: ValidatorObject | undefined,
  { constraints, message }: ValidationMetadata,
  exporter: PropertyExporter,
): RuleReader {
  const prototype = (validator ?? constraint.target.prototype) as Partial<ValidatorObject>;
  const self = () => validator ?? instanceOf(constraint.target);

  /** A method, or a function that the constructor assigns. */
  function member(name: keyof ValidatorObject): [fn: unknown, context?: LiftContext] {
    const isAssigned =
      !prototype[name] && !validator && (name === 'validate' || String(constraint.target).includes(name));
    const fn = isAssigned ? self()[name] : prototype[name];
    // In an object literal, an arrow function's `this` is not the object.
    const isArrow = /^(async\s*)?(\(|[\w$]+\s*=>)/.test(String(fn));
    return isArrow && !isAssigned ? [fn] : [fn, { self, selfPrototype: validator ? undefined : prototype }];
  }

  function readArguments(options?: EncodeOptions): Value[] | undefined {
    exporter.requireConstant([constraints], options?.keeps);
    // An argument often names a sibling, whose default the rule then reads.
    exporter.document.mention(constraints?.flat().filter((arg) => typeof arg === 'string') ?? []);
    return constraints && Array.from(constraints, (arg) => encodeValue(arg, { ordered: true, ...options }));
  }

  function liftArgument(value: object): Value | undefined {
    if (typeof value !== 'function') return undefined;
    if (/^class\b/.test(String(value))) throw new NotPortable(`takes the class ${value.name} as an argument`);
    return { $function: exporter.lift(value) };
  }

  const isAsynchronous = typeof prototype.validate === 'function' && isAsync(prototype.validate);
  return {
    async: isAsynchronous || undefined,
    verdict(wording) {
      // `async: true` alone changes nothing: the server waits only for a rule that returns a promise.
      if (isAsynchronous) throw new NotPortable('is asynchronous');
      const [validate, context] = member('validate');
      const test = exporter.lift(validate, { ...context, given: [undefined, { constraints }] });
      const uses = [exporter.document.run.lifter.useOf(test), wording];
      // `$constraint1` prints an argument.
      const keeps = (object: object, key: string) => key === 'toString' || uses.some((use) => use?.reads(object, key));
      return { test, args: readArguments({ other: liftArgument, keeps }) };
    },
    data: () => ({ args: readArguments() }),
    message() {
      if (message) return readMessage(message, constraints, exporter);
      const [fn, context] = exporter.document.dismissesDefaultMessages ? [] : member('defaultMessage');
      return typeof fn === 'function' ? readMessage(fn, constraints, exporter, context) : '';
    },
  };
}

const instances = new WeakMap<Function, ValidatorObject>();

/** An instance of our own: asking class-validator for its one would reach into the app's container. */
function instanceOf(constraintClass: Function): ValidatorObject {
  if (constraintClass.length > 0) throw new NotPortable(`uses services that are injected into ${constraintClass.name}`);
  try {
    const instance = instances.get(constraintClass) ?? (Reflect.construct(constraintClass, []) as ValidatorObject);
    instances.set(constraintClass, instance);
    return instance;
  } catch {
    throw new NotPortable(`needs an instance of ${constraintClass.name}, whose constructor throws`);
  }
}
