// Changes what class-validator and class-transformer find when they look a class up. What they stored stays as it was.
import { loadPeer } from './load-peer.js';
import type { TypeMetadata } from './transformer-storage.js';
import { typesOf, withTextName, type ValidationMetadata } from './validator-storage.js';

interface ValidatorStorage {
  validationMetadatas: Map<Function, ValidationMetadata[]>;
  getTargetValidationMetadatas(target: Function, ...options: unknown[]): ValidationMetadata[];
  getTargetValidatorConstraints(target: Function): unknown[];
}

interface TransformerStorage {
  findTypeMetadata(target: Function, property: string): TypeMetadata | undefined;
  findTransformMetadatas(target: Function, property: string, direction: number): { transformFn: Function }[];
}

/** What takes the place of a decorator's code. A part that is absent stays. */
export interface RuleSubstitute {
  message?: string;
  validateIf?: () => boolean;
  /** For a condition or a constraint. */
  test?: () => boolean | Promise<boolean>;
}

export interface ConversionSubstitutes {
  transform(model: Function, property: string, real: Function): Function;
  /** Asked before each property is set. */
  type(model: Function, property: string, real: TypeMetadata | undefined): TypeMetadata | undefined;
}

const validatorStorageOf = (model: Function): ValidatorStorage | undefined =>
  loadPeer<{ getMetadataStorage(): ValidatorStorage }>('class-validator', model)?.getMetadataStorage();

/** Every class that has rules of its own, in the storage that this model uses. */
export const decoratedClasses = (model: Function): Function[] => [
  ...(validatorStorageOf(model)?.validationMetadatas.keys() ?? []),
];

/** Holds for the packages that `root` uses, until `remove` is called. */
export class Interception {
  private readonly undo: (() => void)[] = [];

  constructor(private readonly root: Function) {}

  /** `substitutesFor` is asked once for each class. Its answer is given rules as `declaredBy` gives them. */
  rules(substitutesFor: (model: Function) => (rule: ValidationMetadata) => RuleSubstitute): void {
    const storage = validatorStorageOf(this.root);
    if (!storage) return;
    const rulesOf = storage.getTargetValidationMetadatas.bind(storage);
    const constraintsOf = storage.getTargetValidatorConstraints.bind(storage);
    const constraints = new Map<Function, unknown[]>();
    const replacerFor = once((model: Function) => {
      const substituteFor = substitutesFor(model);
      return once((rule: ValidationMetadata) => substituted(rule, substituteFor(withTextName(rule)), constraints));
    });
    this.override(storage, 'getTargetValidationMetadatas', (model, ...options) =>
      rulesOf(model, ...options).map((rule) => replacerFor(model)(rule)),
    );
    this.override(storage, 'getTargetValidatorConstraints', (type) => constraints.get(type) ?? constraintsOf(type));
  }

  conversions({ transform, type }: ConversionSubstitutes): void {
    const peer = loadPeer<{ defaultMetadataStorage: TransformerStorage }>(
      'class-transformer/cjs/storage.js',
      this.root,
    );
    if (!peer) return;
    const storage = peer.defaultMetadataStorage;
    const typeOf = storage.findTypeMetadata.bind(storage);
    const transformsOf = storage.findTransformMetadatas.bind(storage);
    this.override(storage, 'findTransformMetadatas', (model, property, direction) =>
      transformsOf(model, property, direction).map((step) => ({
        ...step,
        transformFn: transform(model, property, step.transformFn),
      })),
    );
    this.override(storage, 'findTypeMetadata', (model, property) => type(model, property, typeOf(model, property)));
  }

  /** Redefines any object's property for as long as the rest holds. */
  define(target: object, name: string, descriptor: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(target, name);
    if (!Reflect.defineProperty(target, name, descriptor)) return;
    this.undo.push(() => (before ? Object.defineProperty(target, name, before) : Reflect.deleteProperty(target, name)));
  }

  remove(): void {
    for (const undo of this.undo.splice(0).reverse()) undo();
  }

  private override<T extends object, K extends keyof T & string>(target: T, method: K, value: T[K]): void {
    this.define(target, method, { value, configurable: true });
  }
}

function substituted(
  rule: ValidationMetadata,
  { message, validateIf, test }: RuleSubstitute,
  constraints: Map<Function, unknown[]>,
): ValidationMetadata {
  const copy = { ...rule };
  if (message !== undefined) copy.message = message;
  if (validateIf && rule.validateIf) copy.validateIf = validateIf;
  if (test && rule.type === 'conditionalValidation') copy.constraints = [test];
  else if (test && rule.constraintCls) {
    // The real class is not even constructed, since the app's container may do that.
    copy.constraintCls = class {};
    const registered = typesOf(rule).map((name) => ({ name, instance: { validate: test } }));
    constraints.set(copy.constraintCls, registered);
  }
  return copy;
}

function once<Key, T>(make: (key: Key) => T): (key: Key) => T {
  const made = new Map<Key, T>();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key)!;
}
