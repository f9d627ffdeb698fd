// Deferred code may touch a database, so the server's pipeline gets stand-ins for it. The promise holds whatever that
// code answers, so the stand-ins can accept or refuse at will. Code that the export never saw counts as deferred.
import { isOptional, registrationOf } from '../../peers/built-in.js';
import { loadPeer } from '../../peers/load-peer.js';
import type { TransformerMetadata, TypeMetadata } from '../../peers/transformer-storage.js';
import { hasRules, lineageOf, typesOf, type ValidationMetadata } from '../../peers/validator-storage.js';
import { decoratorsOf, EVERY_PART, kindOf, sourceOf, type Clearance, type DeferredParts } from './clearance.js';
import { matchCleared } from './counterparts.js';

interface ValidatorStorage {
  validationMetadatas: Map<Function, ValidationMetadata[]>;
  getTargetValidationMetadatas(target: Function, ...options: unknown[]): ValidationMetadata[];
  getTargetValidatorConstraints(target: Function): unknown[];
}

interface TransformerStorage {
  findTypeMetadata(target: Function, property: string): TypeMetadata | undefined;
  findTransformMetadatas(target: Function, property: string, direction: number): { transformFn: Function }[];
}

const MESSAGE = 'refused by a stand-in for deferred code';

export const validatorStorageOf = (model: Function): ValidatorStorage | undefined =>
  loadPeer<{ getMetadataStorage(): ValidatorStorage }>('class-validator', model)?.getMetadataStorage();

/** Keeps the deferred code of one model, and of those nested in it, from running until `remove` is called. */
export class StandIns {
  accepts = true;
  /** How often a stand-in has answered. */
  answers = 0;
  private readonly undo: (() => void)[] = [];
  private readonly constraints = new Map<Function, unknown[]>();
  private readonly idled = new Set<Function>();

  constructor(
    root: Function,
    private readonly clearances: Map<Function, Clearance>,
    transformer: TransformerMetadata,
  ) {
    this.replaceRules(root);
    this.replaceConversions(root, transformer);
    for (const model of clearances.keys()) this.replaceMembers(model);
  }

  remove(): void {
    for (const undo of this.undo.splice(0).reverse()) undo();
  }

  private readonly answer = (): boolean => {
    this.answers++;
    return this.accepts;
  };

  private replaceRules(root: Function): void {
    const storage = validatorStorageOf(root);
    if (!storage) return;
    const rulesOf = storage.getTargetValidationMetadatas.bind(storage);
    const constraintsOf = storage.getTargetValidatorConstraints.bind(storage);
    const replaced = new Map<Function, Map<ValidationMetadata, ValidationMetadata>>();
    this.override(storage, 'getTargetValidationMetadatas', (target, ...options) => {
      const rules = rulesOf(target, ...options);
      if (rules.length === 0) return rules;
      if (!replaced.has(target)) replaced.set(target, this.standInsFor(target, storage));
      return rules.map((rule) => replaced.get(target)!.get(rule) ?? this.standInFor(rule));
    });
    this.override(
      storage,
      'getTargetValidatorConstraints',
      (target) => this.constraints.get(target) ?? constraintsOf(target),
    );
  }

  private standInsFor(model: Function, storage: ValidatorStorage): Map<ValidationMetadata, ValidationMetadata> {
    this.replaceMembers(model);
    const decorators = decoratorsOf(model);
    const deferred = matchCleared(decorators, this.clearances.get(model)?.rules ?? [], kindOf, sourceOf);
    // The same list as `decorators`, in which a rule on a whole class is a copy.
    const stored = lineageOf(model)
      .flatMap((owner) => storage.validationMetadatas.get(owner) ?? [])
      .filter(({ propertyName }) => typeof propertyName !== 'symbol');
    return new Map(stored.map((rule, index) => [rule, this.standInFor(rule, deferred.get(decorators[index]!))]));
  }

  private standInFor(metadata: ValidationMetadata, deferred = unclearedParts(metadata)): ValidationMetadata {
    const standIn = { ...metadata };
    if (deferred.message) standIn.message = MESSAGE;
    if (deferred.validateIf && metadata.validateIf) standIn.validateIf = this.answer;
    if (deferred.test && metadata.type === 'conditionalValidation') standIn.constraints = [this.answer];
    else if (deferred.test && metadata.constraintCls) {
      const validate = deferred.async ? async () => this.answer() : this.answer;
      // The real class is not even constructed, since the app's container may do that.
      standIn.constraintCls = class {};
      this.constraints.set(
        standIn.constraintCls,
        typesOf(metadata).map((name) => ({ name, instance: { validate } })),
      );
    }
    return standIn;
  }

  private replaceConversions(root: Function, transformer: TransformerMetadata): void {
    const peer = loadPeer<{ defaultMetadataStorage: TransformerStorage }>('class-transformer/cjs/storage.js', root);
    if (!peer) return;
    const storage = peer.defaultMetadataStorage;
    const typeOf = storage.findTypeMetadata.bind(storage);
    const transformsOf = storage.findTransformMetadatas.bind(storage);
    const standIn = ({ value }: { value: unknown }) => (this.answer() ? value : undefined);

    const deferrals = new Map(
      [...this.clearances].map(([model, { conversions }]) => {
        const byProperty = [...conversions].map(([property, { transforms }]) => {
          const steps = transformer.transformsOf(model, property);
          return [property, matchCleared(steps, transforms, () => property, String)] as const;
        });
        return [model, new Map(byProperty)];
      }),
    );
    this.override(storage, 'findTransformMetadatas', (target, property, direction) =>
      transformsOf(target, property, direction).map((step) =>
        deferrals.get(target)?.get(property)?.get(step.transformFn) === false
          ? step
          : { ...step, transformFn: standIn },
      ),
    );
    this.override(storage, 'findTypeMetadata', (target, property) => {
      // class-transformer asks this before it sets a property.
      if (!this.idled.has(target) && hasRules(target)) this.replaceMembers(target);
      const real = typeOf(target, property);
      const conversion = this.clearances.get(target)?.conversions.get(property);
      const isDeferred = conversion ? conversion.isTypeDeferred : Boolean(real?.typeFunction?.length);
      return isDeferred ? { typeFunction: () => undefined } : real;
    });
  }

  /** A member stays where it was declared, since class-transformer treats an inherited one differently. */
  private replaceMembers(model: Function): void {
    if (this.idled.has(model)) return;
    this.idled.add(model);
    const idle = (real: Function) =>
      function (this: object, ...args: unknown[]) {
        return this.constructor === model ? undefined : real.apply(this, args);
      };
    for (const prototype of lineageOf(model).map((owner) => owner.prototype as object)) {
      for (const [name, { get, set, value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
        const deferred = this.clearances.get(model)?.members.get(name) ?? ['getter', 'setter'];
        if (deferred.includes('getter') && get) this.define(prototype, name, { get: idle(get) });
        if (deferred.includes('setter') && set) this.define(prototype, name, { set: idle(set) });
        if (deferred.includes('method') && value) this.define(prototype, name, { value: idle(value) });
      }
    }
  }

  private override<T extends object, K extends keyof T & string>(target: T, method: K, value: T[K]): void {
    this.define(target, method, { value, configurable: true });
  }

  private define(target: object, name: string, descriptor: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(target, name);
    if (!Reflect.defineProperty(target, name, descriptor)) return;
    this.undo.push(() => (before ? Object.defineProperty(target, name, before) : Reflect.deleteProperty(target, name)));
  }
}

/** Of a decorator that the export never saw, only class-validator's own code runs. */
function unclearedParts(metadata: ValidationMetadata): DeferredParts {
  const { type, constraintCls, constraints = [], message } = metadata;
  const isBuiltIn = constraintCls
    ? registrationOf(constraintCls, typesOf(metadata)[0] ?? '').isBuiltIn &&
      !Array.from(constraints).some((argument) => typeof argument === 'function')
    : type !== 'conditionalValidation' || isOptional(metadata);
  // `@ArrayUnique` keeps its function out of the metadata.
  const isHarmless = isBuiltIn && metadata.name !== 'arrayUnique';
  return isHarmless ? { ...EVERY_PART, test: false, message: typeof message === 'function' } : EVERY_PART;
}
