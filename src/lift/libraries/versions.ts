import { packageOf } from '../../expression/imports.js';
import { importsIn } from '../../keywords/without-imports.js';
import type { Document } from '../../schema/document.js';

/** Records the server's version of each package that a document's functions import. */
export function withLibraryVersions(document: Document, versions: ReadonlyMap<string, string>): Document {
  const used = new Set(versions.size > 0 ? importsIn(document).map(({ module }) => packageOf(module)) : []);
  const entries = [...versions].filter(([name]) => used.has(name));
  return entries.length > 0
    ? { ...document, packages: { ...document.packages, ...Object.fromEntries(entries) } }
    : document;
}
