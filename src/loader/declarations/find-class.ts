// From a running class to its declaration: in the source that the loader ran, or in a package's declaration files.
import type { Class, Node } from 'oxc-parser';
import { forwardSlashes, isFile, isInstalled } from '../../files/paths.js';
import { locationOf } from '../../lift/closure/inspector.js';
import { fileOf } from '../../lift/closure/origin.js';
import { exportingFiles } from '../../peers/load-peer.js';
import type { Scope } from '../compiler/scope.js';
import type { Symbols } from '../compiler/symbols.js';
import { eachChild } from '../compiler/syntax.js';
import { hasRun, sourceOffsetOf } from '../stack-places.js';
import { declarationIn } from './site.js';

export interface FoundClass {
  node: Class;
  scope: Scope;
}

/** The file of each class that the compiler recorded metadata for. */
export const decoratedIn = new WeakMap<object, string>();

export function findClass(owner: Function, symbols: Symbols): FoundClass | undefined {
  // The inspector is slow, and most classes are the only one of their name in a file that the loader knows.
  const exporting = decoratedIn.get(owner) ?? exportingFiles.get(owner);
  const known =
    exporting && /\.[cm]?tsx?$/.test(exporting) ? onlyClassNamed(owner.name, exporting, symbols) : undefined;
  const file = known ? undefined : fileOf(owner);
  if (file === undefined) return known;
  const isSource = /\.[cm]?tsx?$/.test(file);
  const hasTypesBeside = !isSource && /js$/.test(file) && isFile(file.replace(/\.([cm]?)js$/, '.d.$1ts'));
  if (isSource || (!hasTypesBeside && !isInstalled(file)))
    return hasRun(file) ? (onlyClassNamed(owner.name, file, symbols) ?? classAt(owner, file, symbols)) : undefined;

  const from = hasTypesBeside ? file : packageOf(file);
  const entity = from ? symbols.follow({ from, name: owner.name, typeOnly: true }, file) : undefined;
  const node = declarationIn(entity, 'ClassDeclaration');
  return node && { node, scope: entity!.scope };
}

/** The name that an installed file's package is imported by. */
export function packageOf(file: string): string | undefined {
  return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(forwardSlashes(file))?.[1];
}

function onlyClassNamed(name: string, file: string, symbols: Symbols): FoundClass | undefined {
  const { text, scope } = symbols.source(file);
  const node = declarationIn({ nodes: scope.declared.get(name) ?? [], scope }, 'ClassDeclaration');
  const heads = node && [...text.matchAll(/\bclass\s+([^\s<{]+)/g)].filter(([, head]) => head === name);
  return node && heads?.length === 1 ? { node, scope } : undefined;
}

/** A class in a namespace or a function, or one without a name. */
function classAt(owner: Function, file: string, symbols: Symbols): FoundClass | undefined {
  const { line = 0, column = 0 } = locationOf(owner) ?? {};
  const offset = sourceOffsetOf(file, line, column);
  if (offset === undefined) return undefined;
  let found: FoundClass | undefined;
  const visit = (node: Node, scope: Scope) => {
    if (offset < node.start || offset >= node.end) return;
    if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') found = { node, scope };
    eachChild(node, (child) => visit(child, scope.enter(node)));
  };
  const { parsed, scope } = symbols.source(file);
  for (const statement of parsed.program.body) visit(statement, scope);
  return found;
}
