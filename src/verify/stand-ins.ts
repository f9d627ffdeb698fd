// Deferred code may touch a database, so the server's pipeline gets stand-ins for it. The promise holds whatever that
// code answers, so the stand-ins can accept or refuse at will.
import type { Reading } from '../introspect/read/document.js';
import { loadPeer } from '../peers/load-peer.js';
import type { TransformOptions } from '../peers/options.js';
import { TransformerMetadata, type TypeMetadata } from '../peers/transformer-storage.js';
import { lineageOf, type ValidationMetadata } from '../peers/validator-storage.js';
import type { Callback, Rule } from '../schema/document.js';

interface ValidatorStorage {
  getTargetValidationMetadatas(target: Function, ...options: unknown[]): ValidationMetadata[];
  getTargetValidatorConstraints(target: Function): unknown[];
}

interface TransformerStorage {
  findTypeMetadata(target: Function, property: string): TypeMetadata | undefined;
  findTransformMetadatas(target: Function, property: string, direction: number): { transformFn: Function }[];
}

const MESSAGE = 'refused by a stand-in for deferred code';

const isDeferred = (callback: Callback | string | undefined) => typeof callback === 'object' && 'server' in callback;

/** Keeps the deferred code of one model, and of those nested in it, from running until `remove` is called. */
export class StandIns {
  accepts = true;
  /** How often a stand-in has answered. */
  answers = 0;
  private readonly undo: (() => void)[] = [];
  private readonly constraints = new Map<Function, unknown[]>();

  constructor(
    private readonly reading: Reading,
    transform: TransformOptions = {},
  ) {
    const root = reading.readers[0]!.model;
    this.replaceRules(root);
    this.replaceConversions(root, new TransformerMetadata(root, transform));
    this.replaceMembers();
  }

  remove(): void {
    for (const undo of this.undo.splice(0).reverse()) undo();
  }

  private readonly answer = (): boolean => {
    this.answers++;
    return this.accepts;
  };

  /** A class that the schema does not describe is deferred as a whole. */
  private replaceRules(root: Function): void {
    const storage = loadPeer<{ getMetadataStorage(): ValidatorStorage }>('class-validator', root)?.getMetadataStorage();
    if (!storage) return;
    const rulesOf = storage.getTargetValidationMetadatas.bind(storage);
    const constraintsOf = storage.getTargetValidatorConstraints.bind(storage);
    const replaced = new Map(
      this.reading.readers.map(({ model, rulesOf: read }) => [
        model,
        new Map([...read].map(([metadata, rules]) => [metadata, rules.reduce(this.standInFor, metadata)])),
      ]),
    );
    this.override(storage, 'getTargetValidationMetadatas', (target, ...options) => {
      const own = replaced.get(target);
      return own ? rulesOf(target, ...options).map((metadata) => own.get(metadata) ?? metadata) : [];
    });
    this.override(
      storage,
      'getTargetValidatorConstraints',
      (target) => this.constraints.get(target) ?? constraintsOf(target),
    );
  }

  private readonly standInFor = (metadata: ValidationMetadata, rule: Rule): ValidationMetadata => {
    const standIn = { ...metadata };
    if (isDeferred(rule.message) || (rule.server && rule.message === undefined)) standIn.message = MESSAGE;
    if (metadata.validateIf && (isDeferred(rule.validateIf) || rule.withheld)) standIn.validateIf = this.answer;
    if (rule.server && metadata.type === 'conditionalValidation') standIn.constraints = [this.answer];
    else if (rule.server && metadata.constraintCls) {
      const validate = rule.async ? async () => this.answer() : this.answer;
      // The real class is not even constructed, since the app's container may do that.
      standIn.constraintCls = class {};
      this.constraints.set(standIn.constraintCls, [{ name: rule.type, instance: { validate } }]);
    }
    return standIn;
  };

  private replaceConversions(root: Function, metadata: TransformerMetadata): void {
    const peer = loadPeer<{ defaultMetadataStorage: TransformerStorage }>('class-transformer/cjs/storage.js', root);
    if (!peer) return;
    const storage = peer.defaultMetadataStorage;
    const typeOf = storage.findTypeMetadata.bind(storage);
    const standIn = ({ value }: { value: unknown }) => (this.answer() ? value : undefined);
    const byClass = this.reading.readers.map(({ model }, index) => {
      const conversions = (this.reading.document.models[index]!.recipe.conversions ?? []).map((conversion) => {
        const { property, type, transforms = [] } = conversion;
        const steps = metadata.transformsOf(model, property).map((real, step) => ({
          transformFn: isDeferred(transforms[step]) ? standIn : real,
        }));
        return [property, { steps, type }] as const;
      });
      return [model, new Map(conversions)] as const;
    });
    const known = new Map(byClass);
    this.override(
      storage,
      'findTransformMetadatas',
      (target, property) => known.get(target)?.get(property)?.steps ?? [],
    );
    this.override(storage, 'findTypeMetadata', (target, property) => {
      const isUnknown = !known.has(target) || known.get(target)!.get(property)?.type === 'server';
      return isUnknown ? { typeFunction: () => undefined } : typeOf(target, property);
    });
  }

  /** A member stays where it was declared, since class-transformer treats an inherited one differently. */
  private replaceMembers(): void {
    for (const { model, exporters } of this.reading.readers) {
      for (const [name, { placements }] of exporters) {
        const deferred = placements.filter(({ reason }) => reason !== undefined).map(({ type }) => type);
        const prototype = lineageOf(model).find((owner) => Object.hasOwn(owner.prototype, name))?.prototype;
        if (!prototype || deferred.length === 0) continue;
        const { get, set, value } = Object.getOwnPropertyDescriptor(prototype, name)!;
        const idle = (real: Function) =>
          function (this: object, ...args: unknown[]) {
            return this.constructor === model ? undefined : real.apply(this, args);
          };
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
    Object.defineProperty(target, name, descriptor);
    this.undo.push(() => (before ? Object.defineProperty(target, name, before) : Reflect.deleteProperty(target, name)));
  }
}
