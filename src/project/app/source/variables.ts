import type { Node } from 'oxc-parser';
import { declaresValue, type Imported, type Scope } from '../../../loader/compiler/scope.js';
import { boundNames, nameOf } from '../../../loader/compiler/syntax.js';
import type { Evaluator } from './evaluator.js';
import { choice, literal, NOTHING, optionsOf, spread, unknown, type Context, type Site, type Value } from './values.js';
import { writesIn } from './writes.js';

/** Follows a name to its value: through scopes, patterns, parameters, imports and barrels. */
export class Variables {
  constructor(private readonly evaluator: Evaluator) {}

  read(name: string, site: Site): Value {
    for (let scope: Scope | undefined = site.context.scope; scope; scope = scope.parent) {
      // The last of a function's overloads has the body.
      const node = scope.declared.get(name)?.findLast(declaresValue);
      if (node)
        return this.afterWrites(name, this.declared(name, { node, context: { ...site.context, scope } }), scope);
      const imported = scope.imported.get(name);
      if (imported) return this.imported(imported, scope.file, site) ?? unknown(site);
    }
    return name === 'undefined' ? NOTHING : unknown(site);
  }

  /** `seen` ends cycles among barrels. */
  exported(scope: Scope, name: string, site: Site, seen = new Set<Scope>()): Value | undefined {
    const exported = scope.exported.get(name);
    if (typeof exported === 'string') return this.read(exported, { node: site.node, context: { scope } });
    if (seen.has(scope)) return undefined;
    const sources = exported ? [exported] : scope.starred.map((from) => ({ from, name }));
    const found = sources.flatMap((source) => this.imported(source, scope.file, site, new Set([...seen, scope])) ?? []);
    return found.find(({ kind }) => kind !== 'external') ?? found[0];
  }

  private imported({ from, name }: Omit<Imported, 'typeOnly'>, importer: string, site: Site, seen?: Set<Scope>) {
    const { app } = this.evaluator;
    const file = app.moduleAt(from, importer);
    if (!file) return { kind: 'external', from, importer, path: name === '*' ? [] : [name] } satisfies Value;
    const { scope } = app.loader.symbols.source(file);
    return name === '*' ? ({ kind: 'module', scope } satisfies Value) : this.exported(scope, name, site, seen);
  }

  private declared(name: string, site: Site): Value {
    const { node, context } = site;
    const { owner } = context.scope;
    if (owner && 'params' in owner && (owner.params as Node[]).includes(node)) {
      const argument = context.given?.get(node) ?? this.evaluator.calls.argumentFor(site);
      return this.bound(name, node, argument, context);
    }
    if (node.type === 'TSModuleDeclaration') return { kind: 'module', scope: context.scope.enter(node) };
    if (node.type !== 'VariableDeclaration') return this.evaluator.evaluate(node, context);
    const { id, init } = node.declarations.find((declarator) => boundNames(declarator.id).includes(name))!;
    return init ? this.bound(name, id, this.evaluator.evaluate(init, context), context) : unknown(site);
  }

  /** The part of `value` that a pattern gives to `name`. */
  private bound(name: string, pattern: Node, value: Value, context: Context): Value {
    const { evaluator } = this;
    const site = { node: pattern, context };
    const binds = (part: Node | null) => boundNames(part).includes(name);
    switch (pattern.type) {
      case 'Identifier':
        return value;
      case 'TSParameterProperty':
        return this.bound(name, pattern.parameter, value, context);
      case 'RestElement':
        return this.bound(name, pattern.argument, value, context);
      case 'AssignmentPattern': {
        const isAbsent = (option: Value) => option.kind === 'literal' && option.value === undefined;
        const filled = optionsOf(value).map((it) => (isAbsent(it) ? evaluator.evaluate(pattern.right, context) : it));
        return this.bound(name, pattern.left, choice(filled, site), context);
      }
      case 'ObjectPattern': {
        const part = pattern.properties.find(binds)!;
        if (part.type === 'Property')
          return this.bound(
            name,
            part.value,
            evaluator.members.of(value, evaluator.keyOf(part, context), site),
            context,
          );
        const rest = spread([value], site);
        for (const taken of pattern.properties) if (taken.type === 'Property') rest.members.delete(nameOf(taken.key));
        return rest;
      }
      case 'ArrayPattern': {
        const index = pattern.elements.findIndex(binds);
        const part = pattern.elements[index]!;
        if (part.type === 'RestElement') return unknown(site);
        return this.bound(name, part, evaluator.members.of(value, literal(index), site), context);
      }
      default:
        return unknown(site);
    }
  }

  /** What is assigned after its declaration depends on the order in which things run. */
  private afterWrites(name: string, value: Value, scope: Scope): Value {
    if (value.kind === 'class') return value;
    const home = scope.owner ?? this.evaluator.app.loader.symbols.source(scope.file).parsed.program;
    const writes = writesIn(home).filter(({ variable }) => variable === name);
    return writes.reduce<Value>((before, { key, node }) => {
      const site = { node, context: { scope } };
      if (key === undefined) return unknown(site);
      return before.kind === 'object'
        ? { ...before, members: new Map(before.members).set(key, unknown(site)) }
        : before;
    }, value);
  }
}
