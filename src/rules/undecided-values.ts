import type { Conversion, Document, Model } from '../schema/document.js';
import { modelsOf } from '../schema/recipe.js';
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
