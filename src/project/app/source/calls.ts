import type { Node } from 'oxc-parser';
import { eachChild, nameOf } from '../../../loader/compiler/syntax.js';
import type { Evaluator } from './evaluator.js';
import { choice, isTruthy, NOTHING, unknown, type Context, type Site, type Value, type ValueOf } from './values.js';

/** Follows calls into the project's own functions, and parameters out to their callers. */
export class Calls {
  /** The functions and parameters being worked out, which ends recursion. */
  private readonly open = new Set<Node>();

  constructor(private readonly evaluator: Evaluator) {}

  result(callee: Value, args: Value[], site: Site): Value {
    if (callee.kind === 'choice')
      return choice(
        callee.options.map((one) => this.result(one, args, site)),
        site,
      );
    if (callee.kind === 'external' || callee.kind === 'call') return { kind: 'call', callee, args, site };
    if (callee.kind !== 'function' || !callee.node.body) return unknown(site);
    const { body } = callee.node;
    return this.once(callee.node, site, () => {
      const context = this.inside(callee, args);
      if (body.type !== 'BlockStatement') return this.evaluator.evaluate(body, context);
      const results: Value[] = [];
      if (!this.collectReturns(body, context, results)) results.push(NOTHING);
      return choice(results, site);
    });
  }

  /** The context of a function's body, when it is called with `args`. */
  inside({ node, context }: ValueOf<'function'>, args: Value[]): Context {
    const given = new Map(context.given);
    for (const index of node.params.keys()) given.set(node.params[index]!, argumentAt(node.params, index, args));
    return { ...context, given, scope: context.scope.enter(node) };
  }

  /** What the app passes for a parameter of a function that the search began in, such as `configure(app, options)`. */
  argumentFor(parameter: Site): Value {
    const { evaluator } = this;
    const { owner, file } = parameter.context.scope;
    const name = owner && nameOfFunction(owner, evaluator.app.loader.symbols.source(file).parsed.program);
    if (!name || !('params' in owner)) return unknown(parameter);
    const params = owner.params as Node[];
    return this.once(parameter.node, parameter, () => {
      const calls = evaluator.app.find('CallExpression', new RegExp(`${name.replaceAll('$', '\\$')}\\s*[(<]`));
      const passed = calls.flatMap(({ node, context }) => {
        if (nameOf(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee) !== name) return [];
        const callee = evaluator.evaluate(node.callee, context);
        if (callee.kind !== 'function' || callee.node !== owner) return [];
        return argumentAt(params, params.indexOf(parameter.node), evaluator.list(node.arguments, context));
      });
      return passed.length > 0 ? choice(passed, parameter) : unknown(parameter);
    });
  }

  private once(node: Node, site: Site, work: () => Value): Value {
    if (this.open.has(node)) return unknown(site);
    this.open.add(node);
    try {
      return work();
    } finally {
      this.open.delete(node);
    }
  }

  /** Adds each value that a statement may return, and tells whether it always ends the function. */
  private collectReturns(node: Node, outer: Context, results: Value[]): boolean {
    const context = { ...outer, scope: outer.scope.enter(node) };
    const ends = (part: Node | null) => part !== null && this.collectReturns(part, context, results);
    switch (node.type) {
      case 'ReturnStatement':
        results.push(node.argument ? this.evaluator.evaluate(node.argument, context) : NOTHING);
        return true;
      case 'ThrowStatement':
        return true;
      case 'BlockStatement':
        return node.body.some(ends);
      case 'IfStatement': {
        const holds = isTruthy(this.evaluator.evaluate(node.test, context));
        const branches = [node.consequent, node.alternate].filter((_, index) => holds !== (index === 1));
        return branches.map(ends).every(Boolean);
      }
      default:
        if (/Statement$|^SwitchCase$|^CatchClause$/.test(node.type)) eachChild(node, ends);
        return false;
    }
  }
}

function argumentAt(params: Node[], index: number, args: Value[]): Value {
  if (params[index]!.type === 'RestElement') return { kind: 'list', items: args.slice(index) };
  // A spread that is not known may fill any later place.
  const last = args.at(-1);
  return args[index] ?? (last?.kind === 'unknown' && last.site.node.type === 'SpreadElement' ? last : NOTHING);
}

/** The name of a function, or of the variable or member that holds it. */
function nameOfFunction(target: Node, node: Node): string | undefined {
  if (node === target) return node.type === 'FunctionDeclaration' ? node.id?.name : undefined;
  if (node.type === 'VariableDeclarator' && node.init === target) return nameOf(node.id);
  if ('key' in node && 'value' in node && node.value === target) return nameOf(node.key);
  let name: string | undefined;
  eachChild(node, (child) => {
    if (child.start <= target.start && target.end <= child.end) name ??= nameOfFunction(target, child);
  });
  return name;
}
