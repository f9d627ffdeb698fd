// Finds the script that gives a variable or an export another value after loading.
import { types } from 'node:util';
import { isObject } from '../closure/known.js';
import type { Variable } from '../source/syntax.js';
import { mayExport } from './flow/sharing.js';
import type { Import } from './scripts/module-links.js';
import type { ProjectScripts } from './scripts/project-scripts.js';
import type { Script } from './scripts/script.js';
import { homeOf, runnerOf } from './scripts/timing.js';
import { isTarget } from './scripts/tree.js';

export class Reassignments {
  private readonly exports = new Map<string, Map<unknown, Script | undefined>>();

  constructor(private readonly scripts: ProjectScripts) {}

  /** For a variable of `fn`'s closure, which now has this value. */
  ofVariable(fn: object, name: string, value: unknown): Script | undefined {
    const place = this.scripts.placeOf(fn);
    if (!place) return undefined;
    const { script, location } = place;
    if (!script.mentions.mayAssign(name) && !script.mentions.mayImport(name)) return undefined;
    if (!script.isReadable) return script;
    const callable = script.callableAt(location);
    const variable = callable && script.tree.variableAround(callable, name);
    return variable && this.ofDeclared(script, variable, value);
  }

  /** For an export of whichever module has this value under this name. */
  ofExport(name: string, value: unknown): Script | undefined {
    const answers = this.exports.get(name) ?? new Map<unknown, Script | undefined>();
    if (!answers.has(value)) {
      // Modules that export each other's names find this answer.
      this.exports.set(name, answers.set(value, undefined));
      for (const script of this.scripts.mentioning(name)) {
        answers.set(value, answers.get(value) ?? this.inScript(script, name, value));
      }
    }
    return answers.get(value);
  }

  private ofDeclared(script: Script, variable: Variable, value: unknown): Script | undefined {
    const { tree, links } = script;
    const imported = links.imports.get(variable.identifiers[0]!);
    if (imported) return this.ofExport(imported.name, value);
    const home = homeOf(tree, variable);
    const writes = variable.references.filter((reference) => reference.isWrite());
    return writes.some(({ identifier }) => runnerOf(tree, identifier) !== home) ? script : undefined;
  }

  private inScript(script: Script, name: string, value: unknown): Script | undefined {
    if (script.mentions.mayAssignMember(name) && this.assignsMember(script, name, value)) return script;
    const exports = script.source.exports?.();
    // An export that is no getter was copied from its variable, and does not follow it.
    const isCopy =
      isObject(exports) &&
      !Object.getOwnPropertyDescriptor(exports, name)?.get &&
      !types.isModuleNamespaceObject(exports);
    if (isCopy || !mayExport(script, name, value)) return undefined;
    for (const [node, exported] of script.links.exports) {
      if (exported !== name) continue;
      const [imported, variable] = [script.importAt(node), script.tree.variableOf(node)];
      const writer = imported
        ? this.ofExport(imported.name, value)
        : variable && this.ofDeclared(script, variable, value);
      if (writer) return writer;
    }
    return undefined;
  }

  /** `exports.count++`, and `require('./limits').max = 1`. */
  private assignsMember(script: Script, name: string, value: unknown): boolean {
    const { tree, source } = script;
    const leadsToValue = ({ specifier }: Import) => {
      const target = specifier === undefined ? script : this.scripts.supply.resolve(specifier, script);
      return !target || target.isBarrel || mayExport(target, name, value);
    };
    return tree.withKey(name).some((node) => {
      const imported = node.type === 'MemberExpression' && isTarget(tree, node) && script.importAt(node);
      if (!imported || !leadsToValue(imported)) return false;
      const hasRun = imported.specifier === undefined ? source.isLoaded : source.hasRun;
      return !hasRun || runnerOf(tree, node) !== tree.program;
    });
  }
}
