import type { Node, Tree } from '../../expression/tree.js';
import type { Known } from '../closure/known.js';
import { NotPortable } from '../not-portable.js';
import type { Source } from '../source/function-source.js';
import type { Syntax, Variable } from '../source/syntax.js';
import { toName, type Definitions, type FunctionReader } from './definitions.js';

/** The state of turning one function, with those nested in it, into a tree. */
export class Translation {
  readonly source: Source;
  /** Local variables whose values are settled while exporting. */
  readonly aliases = new Map<Variable, Known>();
  /** Variables declared ahead of the statement that fills them. */
  readonly hoisted = new Set<Variable>();
  /** Pieces of syntax that have been translated already. */
  readonly substitutes = new Map<Syntax, Tree>();
  /** What `this` is: settled while exporting, the model's instance, or out of reach. */
  self: Known | 'instance' | undefined;
  /** Whether a caught error may be used here. Its text differs between engines. */
  allowsCaught = false;
  /** Whether this is the function handed to a decorator, whose result leaves lifted code. */
  isEntry = false;

  private readonly names = new Map<Variable, string>();
  private readonly used = new Set<string>();
  private visible = new Set<string>();
  private temporaries: string[] = [];

  constructor(
    readonly fn: object,
    readonly reader: FunctionReader,
    readonly definitions: Definitions,
  ) {
    this.source = reader.sourceOf(fn);
  }

  variableOf(node: Syntax): Variable | undefined {
    const variable = this.source.variables.get(node);
    return variable?.defs.length ? variable : undefined;
  }

  /** Names a variable so that it hides no other. */
  declare(variable: Variable): string {
    const name = this.claim(variable.name, this.visible);
    this.names.set(variable, name);
    return name;
  }

  nameOf(variable: Variable): string {
    const name = this.names.get(variable);
    if (name === undefined) throw new NotPortable(`uses ${variable.name} outside the place that declares it`);
    return name;
  }

  /** A new name that the caller declares. */
  local(wanted: string): string {
    return this.claim(wanted, this.used);
  }

  /** A new variable, declared at the top of the function. */
  temporary(): string {
    const name = this.local('held');
    this.temporaries.push(name);
    return name;
  }

  /** Evaluates `tree` once, for code that needs its value more than once. */
  hold(tree: Tree, use: (held: Tree) => Tree): Tree {
    if (!Array.isArray(tree) || ['var', 'this', 'ref'].includes(tree[0] as string)) return use(tree);
    const name = this.temporary();
    return [',', ['=', name, tree], use(['var', name])];
  }

  /** Frees the names declared inside `build` once it is done. */
  scoped<T>(build: () => T): T {
    const outer = this.visible;
    this.visible = new Set(outer);
    const result = build();
    this.visible = new Set([...outer, ...this.temporaries]);
    return result;
  }

  /** Builds a function's statements, after the declarations of its temporaries. */
  body(build: () => Tree[]): Node {
    const outer = this.temporaries;
    this.temporaries = [];
    const statements = build();
    const declarations = this.temporaries.map((name) => ['let', name]);
    this.temporaries = outer;
    return ['block', ...declarations, ...statements];
  }

  private claim(wanted: string, taken: Set<string>): string {
    const base = toName(wanted);
    let name = base;
    for (let count = 2; taken.has(name); count++) name = `${base}${count}`;
    this.visible.add(name);
    this.used.add(name);
    return name;
  }
}

export function unsupported(node: Syntax): never {
  if (node.type === 'AwaitExpression' || node.type === 'ImportExpression') throw new NotPortable('is asynchronous');
  const words = node.type.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
  throw new NotPortable(`uses syntax that cannot cross (${words})`);
}
