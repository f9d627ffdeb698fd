import type { CallExpression, LogicalExpression, Node, TSEnumDeclaration } from 'oxc-parser';
import { nameOf } from '../../../loader/compiler/syntax.js';
import type { AppFiles } from './app-files.js';
import { Calls } from './calls.js';
import { Members } from './members.js';
import { choice, isTruthy, literal, NOTHING, optionsOf, spread, unknown, type Context, type Value } from './values.js';
import { Variables } from './variables.js';

const MAX_DEPTH = 100;
/** For one question. Nothing is remembered, so a maze of helpers could otherwise take minutes. */
const MAX_STEPS = 20_000;

const OPERATORS: Record<string, (a: unknown, b: unknown) => unknown> = {
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '+': (a, b) => (a as string) + (b as string),
};

/** Works out what an expression of the app's is, from the source alone. Whatever it cannot follow is `unknown`. */
export class Evaluator {
  readonly variables = new Variables(this);
  readonly members = new Members(this);
  readonly calls = new Calls(this);
  private depth = 0;
  private steps = 0;

  constructor(readonly app: AppFiles) {}

  evaluate(node: Node, context: Context): Value {
    if (this.depth === 0) this.steps = 0;
    if (this.depth >= MAX_DEPTH || this.steps++ >= MAX_STEPS) return unknown({ node, context });
    this.depth++;
    try {
      return this.valueOf(node, context);
    } finally {
      this.depth--;
    }
  }

  /** The items of an array, or the arguments of a call. */
  list(nodes: (Node | null)[], context: Context): Value[] {
    return nodes.flatMap((node) => {
      if (node?.type !== 'SpreadElement') return node ? this.evaluate(node, context) : NOTHING;
      const value = this.evaluate(node.argument, context);
      return value.kind === 'list' ? value.items : unknown({ node, context });
    });
  }

  keyOf({ key, computed }: { key: Node; computed: boolean }, context: Context): Value {
    return computed ? this.evaluate(key, context) : literal(nameOf(key));
  }

  private valueOf(node: Node, context: Context): Value {
    const site = { node, context };
    const of = (part: Node) => this.evaluate(part, context);
    const computed = (parts: Node[], compute: (...values: unknown[]) => unknown) => {
      const values = parts.map(of);
      const isKnown = values.every((value) => value.kind === 'literal');
      return isKnown ? literal(compute(...values.map(({ value }) => value))) : unknown(site);
    };
    switch (node.type) {
      case 'Literal':
        return literal(node.value);
      case 'Identifier':
        return this.variables.read(node.name, site);
      case 'ThisExpression':
        return context.self ?? unknown(site);
      case 'ParenthesizedExpression':
      case 'ChainExpression':
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
      case 'TSTypeAssertion':
      case 'TSInstantiationExpression':
        return of(node.expression);
      case 'AwaitExpression':
        return of(node.argument);
      case 'TemplateLiteral':
        return computed(node.expressions, (...values) =>
          String.raw({ raw: node.quasis.map(({ value }) => value.cooked!) }, ...values),
        );
      case 'UnaryExpression':
        return node.operator === '!' ? computed([node.argument], (value) => !value) : unknown(site);
      case 'BinaryExpression':
        return node.operator in OPERATORS
          ? computed([node.left, node.right], OPERATORS[node.operator]!)
          : unknown(site);
      case 'LogicalExpression':
        return this.logical(node, context);
      case 'ConditionalExpression': {
        const holds = isTruthy(of(node.test));
        return choice([node.consequent, node.alternate].filter((_, index) => holds !== (index === 1)).map(of), site);
      }
      case 'ArrayExpression':
        return { kind: 'list', items: this.list(node.elements, context) };
      case 'ObjectExpression':
        return spread(node.properties.map(of), site);
      case 'SpreadElement':
        return of(node.argument);
      case 'Property': {
        const key = this.keyOf(node, context);
        if (key.kind !== 'literal') return unknown(site);
        const value = node.kind === 'init' ? of(node.value) : unknown(site);
        return { kind: 'object', members: new Map([[String(key.value), value]]) };
      }
      case 'MemberExpression':
        return this.members.of(of(node.object), this.keyOf({ ...node, key: node.property }, context), site);
      case 'TSQualifiedName':
        return this.members.named(of(node.left), node.right.name, site);
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return { kind: 'function', node, context };
      case 'ClassDeclaration':
      case 'ClassExpression':
        return { kind: 'class', node, context };
      case 'TSEnumDeclaration':
        return this.enumeration(node, context);
      case 'NewExpression':
        return { kind: 'call', callee: of(node.callee), args: this.list(node.arguments, context), site };
      case 'CallExpression':
        return this.call(node, context);
      default:
        return unknown(site);
    }
  }

  private logical(node: LogicalExpression, context: Context): Value {
    const results = optionsOf(this.evaluate(node.left, context)).flatMap((left) => {
      const holds = isTruthy(left);
      const right = () => this.evaluate(node.right, context);
      if (holds === undefined) return [node.operator === '&&' ? literal(false) : left, right()];
      const isNil = left.kind === 'literal' && (left.value === undefined || left.value === null);
      return { '&&': holds, '||': !holds, '??': isNil }[node.operator] ? right() : left;
    });
    return choice(results, { node, context });
  }

  private call(node: CallExpression, context: Context): Value {
    const [site, args, { callee }] = [{ node, context }, this.list(node.arguments, context), node];
    const builtIn = callee.type === 'MemberExpression' && `${nameOf(callee.object)}.${nameOf(callee.property)}`;
    if (builtIn === 'Object.freeze') return args[0] ?? NOTHING;
    if (builtIn === 'Object.assign') return spread(args, site);
    return this.calls.result(this.evaluate(callee, context), args, site);
  }

  private enumeration({ body }: TSEnumDeclaration, context: Context): Value {
    const members = body.members.map((node): [string, Value] => [
      nameOf(node.id),
      node.initializer ? this.evaluate(node.initializer, context) : unknown({ node, context }),
    ]);
    return { kind: 'object', members: new Map(members) };
  }
}
