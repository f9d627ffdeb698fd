import { printList, quote } from '../literals.js';

/** The local name of each import, by its path. A type's key starts with `type `. */
export type Imports = Map<string, Map<string, string>>;

/** Packages first, and then generated modules. */
export function printImports(imports: Imports): string[] {
  const paths = sortedBy([...imports.keys()], (path) => path.replace(/^\./, '~'));
  return paths.map((path) => printImportStatement(path, imports.get(path)!));
}

function sortedBy(texts: string[], keyOf: (text: string) => string): string[] {
  return texts
    .map((text) => ({ text, key: keyOf(text) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ text }) => text);
}

function printImportStatement(path: string, names: Map<string, string>): string {
  if (names.has('*')) return `import * as ${names.get('*')} from ${quote(path)};`;
  const specifiers = [...names.keys()]
    .filter((name) => name !== 'default')
    .map((name) => (name.replace('type ', '') === names.get(name) ? name : `${name} as ${names.get(name)}`));
  // Values first, then types.
  const named = sortedBy(specifiers, (specifier) => specifier.replace(/^type /, '~').toLowerCase());
  // Unlike a list of types, this leaves no import behind under `verbatimModuleSyntax`.
  if (!names.has('default') && named.every((specifier) => specifier.startsWith('type ')))
    return `import type ${printList(
      '{',
      named.map((specifier) => specifier.slice(5)),
      '}',
    )} from ${quote(path)};`;
  const clauses = [names.get('default'), named.length > 0 && printList('{', named, '}')].filter(Boolean);
  return `import ${clauses.join(', ')} from ${quote(path)};`;
}
