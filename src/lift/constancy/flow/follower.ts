import { isFunction, type Syntax, type SyntaxOf, type Variable } from '../../source/syntax.js';
import type { ProjectScripts } from '../scripts/project-scripts.js';
import type { Script } from '../scripts/script.js';
import { runnerOf } from '../scripts/timing.js';
import { isTarget, keyIn } from '../scripts/tree.js';
import { assign, intoField, intoVariable } from './assignments.js';
import { asArgument, asCallee, returned } from './calls.js';
import { ANY, copyOf, ITEM, itemsIn, step, under, type Held } from './held.js';
import { asReceiver, changesReceiver } from './methods.js';
import { asFunction } from './parameters.js';
import { intoProvider } from './providers.js';
import { share } from './sharing.js';
import { holding, type Flow, type Trail } from './trail.js';
import { Visits } from './visits.js';

const MOST_CALLERS = 12;

/**
 * Follows live objects through the source, and notes what is written to them. It ignores the order of statements, and
 * visits each expression once for each thing that it may hold.
 */
export class Follower implements Flow {
  /** For each object, the script that writes each key. */
  readonly writes = new Map<object, Map<string, Script>>();
  private readonly pending: [Syntax, Trail][] = [];
  private readonly visits = new Visits();

  constructor(readonly scripts: ProjectScripts) {}

  /** Follows all that has been started. */
  finish(): void {
    for (const [node, trail] of this.pending) this.advance(node, trail);
    this.pending.length = 0;
  }

  expression(node: Syntax, trail: Trail): void {
    const { script, held, entry } = trail;
    const isPast = trail.isPast || (script.source.hasRun && runnerOf(script.tree, node) === script.tree.program);
    const calls = entry && `${this.visits.idOf(entry.call)} ${this.visits.idOf(entry.from.entry?.call)}`;
    // A helper with many callers is followed once for all the rest, and returns to every one.
    const isCrowded = this.visits.count(node, held.object) > MOST_CALLERS;
    if (this.visits.isNew(node, held, `${isPast} ${isCrowded ? undefined : calls}`)) {
      this.pending.push([node, { script, held, isPast, entry: isCrowded ? undefined : entry }]);
    }
  }

  variable(variable: Variable, trail: Trail): void {
    intoVariable(this, variable, trail);
  }

  assign(target: Syntax, trail: Trail): void {
    assign(this, target, trail);
  }

  field(key: string, trail: Trail, site?: Syntax): void {
    intoField(this, key, trail, site);
  }

  write(key: string, { script, held: { object, path }, isPast }: Trail): void {
    if (isPast || path.length > 0) return;
    const writes = this.writes.get(object) ?? new Map<string, Script>();
    if (!writes.has(key)) this.writes.set(object, writes.set(key, script));
  }

  isNew(place: unknown, held: Held, way?: unknown): boolean {
    return this.visits.isNew(place, held, way);
  }

  /** Takes the value of `node` one step on, into the syntax around it. */
  private advance(node: Syntax, trail: Trail): void {
    const { tree, links } = trail.script;
    const { held } = trail;
    const parent = tree.parentOf(node);
    const onTo = (next: Syntax, all: Held[]) => holding(trail, all).forEach((inner) => this.expression(next, inner));
    const exported = links.exports.get(node);
    if (exported !== undefined) share(this, exported, held, trail.script);
    if (exported !== undefined && parent.type !== 'AssignmentExpression') return;

    switch (parent.type) {
      case 'MemberExpression':
        return parent.object === node ? this.member(parent, trail) : undefined;
      case 'ChainExpression':
      case 'AwaitExpression':
      case 'LogicalExpression':
        return onTo(parent, [held]);
      case 'ConditionalExpression':
        return parent.test === node ? undefined : onTo(parent, [held]);
      case 'SequenceExpression':
        return parent.expressions.at(-1) === node ? onTo(parent, [held]) : undefined;
      case 'AssignmentExpression':
        if (parent.right === node && exported === undefined) this.assign(parent.left, trail);
        return parent.right === node || parent.operator !== '=' ? onTo(parent, [held]) : undefined;
      case 'AssignmentPattern':
        return parent.right === node ? this.assign(parent.left, trail) : undefined;
      case 'VariableDeclarator':
        return parent.init === node ? this.assign(parent.id, trail) : undefined;
      case 'ForOfStatement':
        if (parent.right === node) for (const item of holding(trail, itemsIn(held))) this.assign(parent.left, item);
        return;
      case 'ArrayExpression':
        return onTo(parent, [under(ITEM, held)]);
      case 'Property':
        if (parent.value !== node || tree.parentOf(parent).type !== 'ObjectExpression') return;
        intoProvider(this, parent, trail);
        return this.literal(tree.parentOf(parent), { ...trail, held: under(keyIn(parent) ?? ANY, held) });
      case 'SpreadElement':
        return this.spread(parent, trail);
      case 'PropertyDefinition':
      case 'MethodDefinition':
        return parent.value === node ? this.field(keyIn(parent) ?? ANY, trail, parent) : undefined;
      case 'CallExpression':
      case 'NewExpression':
        return parent.callee === node ? asCallee(this, parent, trail) : asArgument(this, parent, node, trail);
      case 'ArrowFunctionExpression':
        return parent.body === node ? returned(this, parent, trail) : undefined;
      case 'ReturnStatement':
      case 'YieldExpression': {
        const fn = tree.around(node, isFunction);
        const isOneOfMany = parent.type === 'YieldExpression' && !parent.delegate;
        return fn && returned(this, fn, isOneOfMany ? { ...trail, held: under(ITEM, held) } : trail);
      }
      case 'ClassDeclaration':
      case 'ClassExpression':
        // A subclass has the static members of its parent.
        return parent.superClass === node ? asFunction(this, parent, trail) : undefined;
    }
  }

  private member(node: SyntaxOf<'MemberExpression'>, trail: Trail): void {
    const { tree } = trail.script;
    const key = keyIn(node) ?? ANY;
    const parent = tree.parentOf(node);
    if (isTarget(tree, node)) this.write(key, trail);
    // It need not be called here: `codes.push.apply(codes, more)`.
    else if (changesReceiver(trail.held.object, key)) this.write(ANY, trail);
    if (parent.type === 'CallExpression' && parent.callee === node) {
      asReceiver(this, { call: parent, method: key, args: parent.arguments }, trail);
    }
    for (const member of holding(trail, step(trail.held, key))) this.expression(node, member);
  }

  /** An object literal is also the `this` of its methods. */
  private literal(node: Syntax, trail: Trail): void {
    this.expression(node, trail);
    const members = node.type === 'ObjectExpression' ? node.properties : [];
    const uses = members.flatMap((member) =>
      member.type === 'Property' ? trail.script.tree.thisIn(member.value) : [],
    );
    for (const use of uses) this.expression(use, { ...trail, isPast: false, entry: undefined });
  }

  private spread(node: Syntax, trail: Trail): void {
    const outer = trail.script.tree.parentOf(node);
    if (outer.type === 'ObjectExpression') {
      for (const copy of holding(trail, copyOf(trail.held))) this.literal(outer, copy);
    } else {
      for (const item of holding(trail, itemsIn(trail.held))) this.expression(node, item);
    }
  }
}
