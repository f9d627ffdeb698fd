import type { Syntax } from '../source/syntax.js';
import { WHOLE } from './scripts/module-links.js';
import type { ProjectScripts } from './scripts/project-scripts.js';
import type { Script } from './scripts/script.js';
import { isTarget, keyIn } from './scripts/tree.js';

/** One place where the project's source names something of a package. */
export interface PackageUse {
  file: string;
  /** As it is imported, such as `date-fns/locale`. */
  specifier: string;
  /** The export, and the members that are read from it in turn: `['default', 'extend']`. */
  path: string[];
  isAssigned: boolean;
}

/** Every use of a package's exports, in loaded files and others. A library that the project configures shows here. */
export function usesOfPackage(scripts: ProjectScripts, name: string): PackageUse[] {
  return scripts.mentioning(name).flatMap((script) =>
    script.tree.nodes.flatMap((node) => {
      const { specifier = '', name: exported = WHOLE } = (isRead(script, node) && script.importAt(node)) || {};
      if (exported === WHOLE || (specifier !== name && !specifier.startsWith(`${name}/`))) return [];
      const path = [exported];
      let outer = node;
      for (let parent; (parent = script.tree.parentOf(outer)).type === 'MemberExpression'; outer = parent) {
        if (parent.object !== outer) break;
        path.push(keyIn(parent) ?? '');
      }
      return [{ file: script.source.file, specifier, path, isAssigned: isTarget(script.tree, outer) }];
    }),
  );
}

function isRead({ tree }: Script, node: Syntax): boolean {
  const variable = tree.variableOf(node);
  return variable ? variable.identifiers[0] !== node : node.type === 'MemberExpression';
}
