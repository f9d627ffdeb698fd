// The export decides which code is deferred, but it reads the classes that the loader compiled. A clearance carries
// that decision, as plain data, over to the classes of the project's own build.
import type { Reading } from '../../introspect/read/document.js';
import { registrationOf } from '../../peers/built-in.js';
import type { TransformOptions } from '../../peers/options.js';
import { TransformerMetadata } from '../../peers/transformer-storage.js';
import { declaredBy, lineageOf, typesOf, type ValidationMetadata } from '../../peers/validator-storage.js';
import type { Callback, Rule } from '../../schema/document.js';

/** The parts of one decorator that must not run. */
export interface DeferredParts {
  test: boolean;
  message: boolean;
  validateIf: boolean;
  async: boolean;
}

/** A decorator or a transform. Those of one kind are told apart by their source. */
export interface Cleared<T> {
  kind: string;
  source: string;
  deferred: T;
}

export interface ClearedConversion {
  isTypeDeferred: boolean;
  /** The places, among the clearances, of the property's class and of a discriminator's variants. */
  type?: number;
  variants: number[];
  transforms: Cleared<boolean>[];
}

/** What may run in one class. */
export interface Clearance {
  className: string;
  rules: Cleared<DeferredParts>[];
  conversions: Map<string, ClearedConversion>;
  /** Every member of the prototype, with those of `getter`, `setter` and `method` that are deferred. */
  members: Map<string, string[]>;
}

export const EVERY_PART: DeferredParts = { test: true, message: true, validateIf: true, async: false };

const isDeferred = (callback: Callback | string | undefined) => typeof callback === 'object' && 'server' in callback;

/** One for each of the document's models, in its order. */
export function clearancesOf({ readers, document }: Reading, transform: TransformOptions = {}): Clearance[] {
  const transformer = new TransformerMetadata(readers[0]!.model, transform);
  const places = new Map(document.models.map(({ name }, index) => [name, index]));

  return readers.map(({ model, rulesOf, exporters }, index) => {
    const rules = decoratorsOf(model).map((metadata) => ({
      kind: kindOf(metadata),
      source: sourceOf(metadata),
      deferred: deferredParts(rulesOf.get(metadata)),
    }));
    const conversions = (document.models[index]!.recipe.conversions ?? []).map((conversion) => {
      const { property, type, discriminator, transforms = [] } = conversion;
      const cleared: ClearedConversion = {
        isTypeDeferred: type === 'server',
        type: typeof type === 'object' ? places.get(type.model) : undefined,
        variants: discriminator?.variants.map((variant) => places.get(variant.model)!) ?? [],
        transforms: transformer.transformsOf(model, property).map((fn, step) => ({
          kind: property,
          source: String(fn),
          deferred: !transforms[step] || isDeferred(transforms[step]),
        })),
      };
      return [property, cleared] as const;
    });
    const members = lineageOf(model)
      .flatMap((owner) => Object.getOwnPropertyNames(owner.prototype))
      .map((name): [string, string[]] => {
        const placements = exporters.get(name)?.placements ?? [];
        return [name, placements.filter(({ reason }) => reason !== undefined).map(({ type }) => type)];
      });
    return { className: String(model.name), rules, conversions: new Map(conversions), members: new Map(members) };
  });
}

/** A decorator that gave no rule is never active, or is deferred together with the rest of its property. */
function deferredParts(rules: Rule[] | undefined): DeferredParts {
  if (!rules) return EVERY_PART;
  return {
    test: rules.some(({ server }) => server),
    message: rules.some(({ server, message }) => isDeferred(message) || (server && message === undefined)),
    validateIf: rules.some(({ validateIf, withheld }) => isDeferred(validateIf) || withheld),
    async: rules.some((rule) => rule.async),
  };
}

export const decoratorsOf = (model: Function): ValidationMetadata[] => lineageOf(model).flatMap(declaredBy);

export const kindOf = (metadata: ValidationMetadata): string =>
  JSON.stringify([metadata.propertyName, metadata.type, typesOf(metadata)]);

/** The text of all the code that a decorator brings. */
export function sourceOf(metadata: ValidationMetadata): string {
  const { constraintCls, constraints = [], message, validateIf } = metadata;
  const validator = constraintCls && registrationOf(constraintCls, typesOf(metadata)[0] ?? '').validator;
  const code: unknown[] = [validator?.validate ?? constraintCls, message, validateIf, ...Array.from(constraints)];
  return code.filter((part) => typeof part === 'function').join('\n');
}
