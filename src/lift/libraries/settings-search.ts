import { basename } from 'node:path';
import { configures } from '../../runtime/libraries/refusals.js';
import { INTEROP, WHOLE, type Import } from '../constancy/scripts/module-links.js';
import type { ProjectScripts } from '../constancy/scripts/project-scripts.js';
import { stemOf } from '../constancy/scripts/script-index.js';
import type { Script } from '../constancy/scripts/script.js';
import { dottedName, isTarget, keyIn, nameIn } from '../constancy/scripts/tree.js';
import type { Syntax, SyntaxOf } from '../source/syntax.js';

export interface SettingNames {
  /** The functions that change the library's settings. */
  setters: ReadonlySet<string>;
  /** The exports that have settings, or such functions. */
  holders: ReadonlySet<string>;
}

/** An expression that gives a library, or something that it exports, and the library's name for that. */
type Lead = [script: Script, node: Syntax, name: string];

const WRITES = /^(Object\.(assign|definePropert(y|ies)|setPrototypeOf)|Reflect\.(set|de\w+Property))$/;

/** Follows a library from its imports through variables and barrels, to a script that calls a setter or assigns to it. */
export class SettingsSearch {
  private readonly leads: Lead[] = [];
  private readonly seen = new Set<Syntax>();

  constructor(
    private readonly scripts: ProjectScripts,
    private readonly names: SettingNames,
  ) {}

  run(packageName: string): Script | undefined {
    // Vite writes an import as a path.
    const isOwn = (specifier = '') => `${specifier.split('node_modules/').at(-1)}/`.startsWith(`${packageName}/`);
    for (const script of this.scripts.mentioning(packageName)) {
      if (!script.isReadable) return script;
      for (const { specifier, node, name } of script.links.imports.values()) {
        if (!isOwn(specifier)) continue;
        if (specifier !== packageName && configures(basename(specifier!, '.js'), 'export')) return script;
        this.leads.push([script, node, name]);
      }
      if (!script.isBarrel) continue;
      for (const name of [...this.names.setters, ...this.names.holders]) this.followExport(script, name, name);
    }
    // An array's iterator also visits what is added on the way.
    for (const lead of this.leads) {
      if (!this.seen.has(lead[1]) && this.seen.add(lead[1]) && this.changesSettings(...lead)) return lead[0];
    }
    return undefined;
  }

  /** Whether this use changes a setting. It adds the leads that follow from any other. */
  private changesSettings(script: Script, node: Syntax, name: string): boolean {
    const { tree, links } = script;
    const parent = tree.parentOf(node);
    const follow = (next: Syntax, as = name) => this.leads.push([script, next, as]);
    const exported = links.exports.get(node);
    if (exported !== undefined) this.followExport(script, exported, name);
    const variable = tree.variableOf(node);
    if (variable && (variable.identifiers.includes(node as SyntaxOf<'Identifier'>) || isTarget(tree, node))) {
      for (const { identifier } of variable.references) follow(identifier);
      return false;
    }

    if (parent.type === 'MemberExpression' && parent.object === node) {
      if (isTarget(tree, parent)) return true;
      follow(parent, keyIn(parent) ?? name);
    } else if (node.type === 'ObjectPattern') {
      for (const part of node.properties)
        follow(part.type === 'Property' ? part.value : part.argument, keyIn(part) ?? name);
    } else if (parent.type === 'VariableDeclarator') follow(parent.id);
    else if (parent.type === 'AssignmentExpression' && parent.left.type !== 'MemberExpression') follow(parent.left);
    else if (/^(Sequence|Await|Chain|Logical|Conditional)Expression$/.test(parent.type)) follow(parent);
    else if (parent.type === 'CallExpression' || parent.type === 'NewExpression') {
      // Given nothing, a setter only tells the settings.
      if (parent.callee === node) return this.names.setters.has(name) && parent.arguments.length > 0;
      if (INTEROP.test(dottedName(parent.callee))) follow(parent);
      else if (WRITES.test(dottedName(parent.callee))) return parent.arguments[0] === node;
      else
        return this.names.setters.has(name) || (this.isHolder(name) && this.mayChangeArgument(script, parent.callee));
    }
    return this.names.setters.has(name) && parent.type === 'MemberExpression';
  }

  private isHolder(name: string): boolean {
    return name === WHOLE || name === 'default' || this.names.holders.has(name);
  }

  /** Whether a function of the project's may configure what it is handed, judged by the text of its script. */
  private mayChangeArgument(script: Script, callee: Syntax): boolean {
    const { specifier } = script.importAt(callee) ?? {};
    // A compiler's helpers start with an underscore.
    const isLocal = script.tree.variableOf(callee) !== undefined && !nameIn(callee).startsWith('_');
    const home = specifier === undefined ? isLocal && script : this.scripts.supply.resolve(specifier, script);
    if (!home) return false;
    const parameters = home.tree.nodes.filter((node) => home.tree.variableOf(node)?.defs[0]?.type === 'Parameter');
    return parameters.some((parameter) => {
      const member = home.tree.parentOf(parameter);
      return (
        member.type === 'MemberExpression' &&
        (this.names.setters.has(keyIn(member) ?? '') || isTarget(home.tree, member))
      );
    });
  }

  /** An export is found again by its name, or a default one by its file. */
  private followExport(exporter: Script, exported: string, name: string): void {
    const isNamed = exported !== WHOLE && exported !== 'default';
    const isIt = (script: Script, { specifier, name: imported }: Import) => {
      const source = specifier === undefined ? script : this.scripts.supply.resolve(specifier, script);
      return isNamed
        ? imported === exported && source !== null
        : source === exporter && [WHOLE, 'default'].includes(imported);
    };
    for (const script of this.scripts.mentioning(isNamed ? exported : stemOf(exporter.source.file))) {
      for (const node of script.tree.nodes) {
        const found = script.importAt(node);
        if (found && isIt(script, found)) this.leads.push([script, node, name]);
      }
    }
  }
}
