import type { Node } from 'oxc-parser';
import type { EnumType } from '../../schema/declared-type.js';
import { isSafeName } from '../../schema/names.js';
import { constantValue } from '../compiler/enum-values.js';
import type { Entity, Symbols } from '../compiler/symbols.js';
import { nameOf } from '../compiler/syntax.js';
import type { Shapes } from './shapes.js';
import { declarationIn, unwrapped, variableIn } from './site.js';

type Members = [string, string | number | undefined][];

/** Reads enums, and the constant objects that stand in for them. */
export class Enums {
  private readonly known = new Map<Node, EnumType | undefined>();

  constructor(
    private readonly symbols: Symbols,
    private readonly shapes: Shapes,
  ) {}

  /** `name` is the one that it was asked for by. The result has no members where only running it would tell them. */
  of(entity: Entity | undefined, name: string): EnumType | undefined {
    const declaration = declarationIn(entity, 'TSEnumDeclaration');
    if (declaration) return this.once(declaration, declaration.id.name, () => this.declaredMembers(entity!));
    const variable = variableIn(entity, name);
    if (!variable) return undefined;
    return this.once(variable.node, variable.name, () => {
      const shape = this.shapes.of(variable);
      if (!shape?.members.size || shape.values) return undefined;
      const members: Members = [...shape.members].map(([key, { type }]) => {
        const value = type && unwrapped(type);
        return [key, value && constantValue(value.node, value.site.scope, this.symbols)];
      });
      return members.every(isKnown) ? members : undefined;
    });
  }

  private once(node: Node, name: string, read: () => Members | undefined): EnumType | undefined {
    if (!this.known.has(node)) {
      // Reading it may lead back here.
      this.known.set(node, undefined);
      const members = isSafeName(name) ? read() : undefined;
      if (members?.length) this.known.set(node, { enum: name, ...(members.every(isKnown) && { members }) });
    }
    return this.known.get(node);
  }

  private declaredMembers({ nodes, scope }: Entity): Members {
    return nodes.flatMap((node) => {
      if (node.type !== 'TSEnumDeclaration') return [];
      let value: string | number | undefined = -1;
      return node.body.members.map(({ id, initializer }): Members[number] => {
        if (initializer) value = constantValue(initializer, scope.enter(node), this.symbols);
        else value = typeof value === 'number' ? value + 1 : undefined;
        return [nameOf(id), value];
      });
    });
  }
}

const isKnown = (member: Members[number]): member is [string, string | number] =>
  typeof member[1] === 'string' || Number.isFinite(member[1]);
