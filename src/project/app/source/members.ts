import type { ClassElement } from 'oxc-parser';
import { nameOf } from '../../../loader/compiler/syntax.js';
import type { Evaluator } from './evaluator.js';
import { choice, literal, NOTHING, unknown, type Site, type Value, type ValueOf } from './values.js';

/** Reads `owner[key]`. */
export class Members {
  constructor(private readonly evaluator: Evaluator) {}

  named(owner: Value, name: string, site: Site): Value {
    return this.of(owner, literal(name), site);
  }

  of(owner: Value, key: Value, site: Site): Value {
    if (key.kind !== 'literal') return unknown(site);
    const name = String(key.value);
    switch (owner.kind) {
      case 'choice':
        return choice(
          owner.options.map((option) => this.of(option, key, site)),
          site,
        );
      case 'literal':
        return owner.value === undefined || owner.value === null ? NOTHING : unknown(site);
      case 'object':
        return owner.members.get(name) ?? owner.rest ?? NOTHING;
      case 'list':
        return (owner.items.every(({ kind }) => kind !== 'unknown') && owner.items[Number(name)]) || unknown(site);
      case 'module':
        return this.evaluator.variables.exported(owner.scope, name, site) ?? unknown(site);
      case 'external':
        return { ...owner, path: [...owner.path, name] };
      case 'class':
      case 'call':
        return this.ofClass(owner, name) ?? unknown(site);
      default:
        return unknown(site);
    }
  }

  /** A class of the project's, and those of the project's that it extends. */
  lineage(value: Value): ValueOf<'class'>[] {
    const classes: ValueOf<'class'>[] = [];
    for (let next = value; next.kind === 'class' && classes.length < 20; next = this.parentOf(next)) classes.push(next);
    return classes;
  }

  parentOf({ node, context }: ValueOf<'class'>): Value {
    return node.superClass ? this.evaluator.evaluate(node.superClass, context) : NOTHING;
  }

  /** A static member of a class, or a member of an instance that no constructor has a say in. */
  private ofClass(self: ValueOf<'class' | 'call'>, name: string): Value | undefined {
    const isStatic = self.kind === 'class';
    const matches = (member: ClassElement) =>
      'key' in member && !member.computed && nameOf(member.key) === name && member.static === isStatic;
    for (const { node, context } of this.lineage(isStatic ? self : self.callee)) {
      const member = node.body.body.findLast(matches);
      if (!member) continue;
      if (!('value' in member) || !member.value) return undefined;
      if (member.type === 'PropertyDefinition' && !isStatic && !member.readonly) return undefined;
      const value = this.evaluator.evaluate(member.value, { ...context, self });
      const isGetter = member.type === 'MethodDefinition' && member.kind === 'get';
      return isGetter ? this.evaluator.calls.result(value, [], { node: member, context }) : value;
    }
    return undefined;
  }
}
