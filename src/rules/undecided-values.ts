import type { Callback, Conversion, Document, Model } from '../schema/document.js';
import { conversionOf, fieldOf, initialOf, isWritable, memberOf, modelsOf } from '../schema/recipe.js';
import { searchBy } from '../schema/search-by.js';

const modelsNamed = /* @__PURE__ */ searchBy(({ name }: Model) => name);

/** A value that only the server knows stays within its own property, unless it meets an accessor. */
const assignsToAccessor = ({ recipe }: Model) =>
  recipe.members?.some(({ set, get, inherited }) => set || (get && inherited));

/** Whether a conversion, before its transforms, may be the server's to make. */
export function mayBeUndecided(conversion: Conversion | undefined, { models }: Document): boolean {
  if (!conversion) return false;
  const { type, collection } = conversion;
  if (type === 'server' || type === 'opaque' || collection === 'map') return true;
  return modelsOf(conversion).some((name) => assignsToAccessor(modelsNamed(models, name)[0]!));
}

export const isDeferred = (callback: Callback | undefined): boolean => callback !== undefined && 'server' in callback;

/** The kind of deferred thing that gives a property its value, whatever is sent for it. */
export function deferredSourceOf(model: Model, property: string, document: Document): string | undefined {
  const member = memberOf(model, { property });
  const field = fieldOf(model, property);
  if (isDeferred(member?.get ?? member?.method)) return member!.get ? 'getter' : 'method';
  const isSent = field ? isWritable(model, field, document) : !member || member.set;
  if (!isSent) return initialOf(model, property)?.length === 1 ? 'default' : undefined;
  if (isDeferred(member?.set)) return 'setter';
  const { type, transforms } = conversionOf(model, { property }) ?? {};
  return type === 'server' ? '@Type' : transforms?.some(isDeferred) ? 'transform' : undefined;
}
