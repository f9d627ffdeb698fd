// Reads class-validator's metadata, and never writes to it.
import { RulecastError } from '../schema/error.js';
import { searchBy } from '../schema/search-by.js';
import type { ModelClass } from './options.js';

export interface ValidationMetadata {
  type: string;
  name?: string;
  target: Function;
  propertyName: string;
  constraintCls?: Function;
  constraints?: unknown[];
  message?: unknown;
  groups?: string[];
  always?: boolean;
  each?: boolean;
  context?: unknown;
  validateIf?: Function;
}

export interface ConstraintMetadata {
  target: Function;
  name?: string;
  async: boolean;
}

interface Storage {
  validationMetadatas: Map<Function, ValidationMetadata[]>;
  constraintMetadatas: Map<unknown, ConstraintMetadata[]>;
}

/** Every copy of class-validator in a process shares the storage of the one that was used first. */
function storage(): Storage | undefined {
  const shared = (globalThis as { classValidatorMetadataStorage?: Storage }).classValidatorMetadataStorage;
  if (!Array.isArray(shared?.validationMetadatas)) return shared;
  throw new RulecastError(
    'The rules are held by @nestjs/class-validator, or by a class-validator before 0.14, which are not supported. ' +
      'Install class-validator@0.15, and import from it in the models and wherever the server validates them.',
  );
}

/** The class, then its parent, and so on. */
export function lineageOf(model: Function): Function[] {
  const lineage = [model];
  let prototype = Object.getPrototypeOf(model.prototype) as object | null;
  for (; prototype && Object.getPrototypeOf(prototype); prototype = Object.getPrototypeOf(prototype) as object | null) {
    if (Object.hasOwn(prototype, 'constructor')) lineage.push(prototype.constructor);
  }
  return lineage;
}

const storedFor = (owner: Function) => storage()?.validationMetadatas.get(owner) ?? [];

/** The server never checks a symbol. */
const isChecked = ({ propertyName }: ValidationMetadata) => typeof propertyName !== 'symbol';

/** What this very class declares, in the order that its decorators ran. */
export function declaredBy(owner: Function): ValidationMetadata[] {
  return storedFor(owner).filter(isChecked).map(withTextName);
}

/** The class of a model's metadata. Each copy of class-validator has its own, and a mapped type's rules have none. */
export function metadataClassOf(model: Function): Function | undefined {
  const own = lineageOf(model)
    .map((owner) => storedFor(owner).find((metadata) => !isCopy(metadata)))
    .find(Boolean);
  return (own ?? storage())?.constructor;
}

/** What this very class declared last. */
export function lastDeclaredBy(owner: Function): ValidationMetadata | undefined {
  return storedFor(owner).at(-1);
}

/** Those of a list of rules that are on one property. */
export const onProperty = searchBy(({ propertyName }: ValidationMetadata) => propertyName);

const withArgument = searchBy(({ constraints }: ValidationMetadata) => constraints?.[0]);

const renamed = new WeakMap<ValidationMetadata, ValidationMetadata>();

/** The server files rules under names as text, so one on the class as a whole is on the property `undefined`. */
export function withTextName(metadata: ValidationMetadata): ValidationMetadata {
  if (typeof metadata.propertyName === 'string') return metadata;
  if (!renamed.has(metadata)) {
    const propertyName = String(metadata.propertyName);
    renamed.set(metadata, Object.assign(Object.create(Object.getPrototypeOf(metadata)), metadata, { propertyName }));
  }
  return renamed.get(metadata)!;
}

/** Whether this is a class with class-validator decorators, its own or inherited. */
export function hasRules(value: unknown): value is ModelClass {
  return (
    typeof value === 'function' &&
    Boolean(value.prototype) &&
    lineageOf(value).some((owner) => storedFor(owner).some(isChecked))
  );
}

/** The class of this name that was decorated last. Nothing else leads to a class that its file does not export. */
export function decoratedClassNamed(name: string): ModelClass | undefined {
  return [...(storage()?.validationMetadatas.keys() ?? [])].findLast((owner) => owner.name === name) as ModelClass;
}

export function constraintsOf({ constraintCls }: ValidationMetadata): ConstraintMetadata[] {
  return storage()?.constraintMetadatas.get(constraintCls) ?? [];
}

/** The types of the issues that a decorator can give. */
export function typesOf(metadata: ValidationMetadata): string[] {
  return metadata.constraintCls ? constraintsOf(metadata).map(({ name }) => name || metadata.type) : [metadata.type];
}

/** Lookups across all classes. They are indexed once, where class-validator would scan every class on each call. */
export class MetadataIndex {
  private ranks: Map<unknown, number> | undefined;
  private originals: Map<string, ValidationMetadata[]> | undefined;
  private all: ValidationMetadata[] | undefined;
  private readonly copies = new Map<Function, ValidationMetadata[]>();

  /** What a class inherits. The server takes parents in the order that they were first decorated. */
  inheritedBy(model: Function): ValidationMetadata[] {
    const parents = lineageOf(model).slice(1);
    if (parents.length > 1) {
      const ranks = (this.ranks ??= new Map(
        [...(storage()?.validationMetadatas.keys() ?? [])].map((key, rank) => [key, rank]),
      ));
      parents.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
    }
    return parents.flatMap(declaredBy);
  }

  /** The classes that have a say in a property: the model, its parents, and those that a mapped type copied it from. */
  ownersOf(model: Function, property: string): Function[] {
    const lineage = lineageOf(model);
    if (!this.copies.has(model)) this.copies.set(model, lineage.flatMap(declaredBy).filter(isCopy));
    const copies = onProperty(this.copies.get(model), property);
    return copies.length > 0 ? [...new Set([...lineage, ...this.sourcesOf(copies).flatMap(lineageOf)])] : lineage;
  }

  /** The rules of all classes whose first argument is this very object. */
  rulesGiven(argument: object): readonly ValidationMetadata[] {
    return withArgument((this.all ??= [...(storage()?.validationMetadatas.values() ?? [])].flat()), argument);
  }

  /** The classes that a mapped type copied these rules of one property from. */
  private sourcesOf(copies: readonly ValidationMetadata[]): Function[] {
    const candidates = copies.map((copy) =>
      this.originalsNamed(copy.propertyName).filter((original) =>
        (['type', 'constraintCls', 'constraints', 'message'] as const).every((key) => original[key] === copy[key]),
      ),
    );
    // A rule such as `@Allow()` looks the same on every class, so it counts only where nothing tells more.
    const certain = candidates.filter((originals) => originals.length === 1);
    return [...new Set((certain.length > 0 ? certain : candidates).flat().map(({ target }) => target))];
  }

  private originalsNamed(property: string): ValidationMetadata[] {
    if (!this.originals) {
      this.originals = new Map();
      for (const metadata of [...(storage()?.validationMetadatas.keys() ?? [])].flatMap(declaredBy)) {
        if (isCopy(metadata)) continue;
        const named = this.originals.get(metadata.propertyName);
        if (named) named.push(metadata);
        else this.originals.set(metadata.propertyName, [metadata]);
      }
    }
    return this.originals.get(property) ?? [];
  }
}

/** Mapped types spread the metadata into a plain object. */
export const isCopy = (metadata: ValidationMetadata): boolean => metadata.constructor.name === 'Object';
