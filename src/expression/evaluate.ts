import {
  bounded,
  callMethod,
  deleteMember,
  peekMember,
  readMember,
  rethrowUndecided,
  step,
  writeMember,
  type Loose,
} from '../runtime/lifted.js';
import type { Lifted } from '../schema/document.js';
import { decodeData } from '../schema/value.js';
import { METHODS } from './built-ins.js';
import { callBuiltIn, construct, OPERATORS, weigh } from './operators.js';
import { partsOf } from './tree.js';

type Callable = (...args: unknown[]) => unknown;

/** One call of one function. No variable hides another, so blocks need no scopes of their own. */
interface Frame {
  variables: Map<string, { value?: Loose }>;
  self?: unknown;
  definition(name: string): unknown;
  checks(name: string): Callable;
}

/** How a statement ended, when it did not simply run on. */
type Jump = 'break' | 'continue' | { value: unknown } | undefined | void;

/** Operands have passed `checkFunction`, which is what gives them their shapes. */
type Operation<Result> = (frame: Frame, ...operands: Loose[]) => Result;

/** Makes a tree that has passed `checkFunction` callable. `checks` gives a built-in rule's test when one is called. */
export function toFunction(
  lifted: Lifted,
  checks: (name: string) => Callable,
): (this: unknown, ...args: unknown[]) => unknown {
  const { main, definitions } = partsOf(lifted);
  const values = new Map<string, unknown>();
  const top: Frame = {
    variables: new Map(),
    checks,
    definition(name) {
      if (!values.has(name)) values.set(name, evaluate(top, definitions.get(name)));
      return values.get(name);
    },
  };
  return bounded(function (this: unknown, ...args) {
    return run({ ...top, self: this }, main[1], main[2], args);
  });
}

function run(closure: Frame, parameters: Loose, body: Loose, args: unknown[]): unknown {
  const frame = copy(closure);
  bind(frame, parameters, args);
  return (execute(frame, body) as { value: unknown } | undefined)?.value;
}

function copy(frame: Frame): Frame {
  step(frame.variables.size + 5);
  return { ...frame, variables: new Map(frame.variables) };
}

function evaluate(frame: Frame, tree: Loose): Loose {
  step(1);
  if (!Array.isArray(tree)) return tree;
  const [name, ...operands] = tree;
  if (LINKS[name]) return follow(frame, evaluate(frame, operands[0]), tree);
  const operator = OPERATORS[name];
  if (!operator) return EXPRESSIONS[name]!(frame, ...operands);
  const [left, right] = [evaluate(frame, operands[0]), evaluate(frame, operands[1])];
  return operator(weigh(left), weigh(right));
}

function follow(frame: Frame, subject: unknown, [name, , ...operands]: Loose[]): unknown {
  return LINKS[name]!(frame, subject, ...operands);
}

function list(frame: Frame, items: Loose[]): Loose[] {
  const values: unknown[] = [];
  for (const item of items) {
    if (!Array.isArray(item) || item[0] !== '...') values.push(evaluate(frame, item));
    else for (const value of evaluate(frame, item[1])) step(values.push(value) && 1);
  }
  return values;
}

function entriesOf(source: Loose): [string, unknown][] {
  return weigh(Object.entries(source ?? {}));
}

/** Operations on a subject that has been evaluated already, so that an optional chain can stop between them. */
const LINKS: Record<string, Operation<unknown>> = {
  get: (frame, object, key) => readMember(object, weigh(evaluate(frame, key))),
  peek: (_, object, name) => peekMember(object, name),
  call: (frame, callee, ...args) => callee(...list(frame, args)),
  invoke(frame, object, name, ...items) {
    const args = list(frame, items);
    if (!METHODS.has(name)) return callMethod(object, name, ...args);
    // These take no longer on a larger receiver, and loops call them often.
    if (/^(push|pop|add|has|get|set)$/.test(name)) return object[name](...weigh(args));
    if (/^(char|codePoint)/.test(name)) return object[name](...weigh(args));
    return weigh(weigh(object)[name](...weigh(args)));
  },
};

const EXPRESSIONS: Record<string, Operation<unknown>> = {
  undefined: () => undefined,
  this: (frame) => frame.self,
  value: (_, value) => weigh(decodeData(value), true),
  var: (frame, name) => frame.variables.get(name)!.value,
  ref: (frame, name) => frame.definition(name),
  global:
    (_, name) =>
    (...args: unknown[]) =>
      callBuiltIn(name, args),
  check:
    (frame, name) =>
    (...args: unknown[]) =>
      frame.checks(name)(...weigh(args)),
  template: (frame, ...parts) => parts.reduce((text, part) => `${text}${weigh(evaluate(frame, part))}`, ''),
  '[]': (frame, ...items) => list(frame, items),
  '{}': (frame, ...entries) =>
    Object.fromEntries(
      entries.flatMap(([kind, key, value]) =>
        kind === ':' ? [[weigh(evaluate(frame, key)), evaluate(frame, value)]] : entriesOf(evaluate(frame, key)),
      ),
    ),
  fn(frame, parameters, body) {
    const closure = copy(frame);
    return (...args: unknown[]) => run(closure, parameters, body, args);
  },
  '!': (frame, operand) => !evaluate(frame, operand),
  typeof: (frame, operand) => typeof evaluate(frame, operand),
  instanceof: (frame, operand, name) => evaluate(frame, operand) instanceof (globalThis as Loose)[name],
  '&&': (frame, left, right) => evaluate(frame, left) && evaluate(frame, right),
  '||': (frame, left, right) => evaluate(frame, left) || evaluate(frame, right),
  '??': (frame, left, right) => evaluate(frame, left) ?? evaluate(frame, right),
  ',': (frame, ...operands) => list(frame, operands)[1],
  '?:': (frame, test, yes, no) => evaluate(frame, evaluate(frame, test) ? yes : no),
  '?.'(frame, subject, ...links) {
    const start = evaluate(frame, subject);
    return start == null ? undefined : links.reduce((value, link) => follow(frame, value, link), start);
  },
  '=': (frame, name, value) => (frame.variables.get(name)!.value = evaluate(frame, value)),
  '++': (frame, name) => counter(frame, name).value++,
  '--': (frame, name) => counter(frame, name).value--,
  set: (frame, object, key, value) =>
    writeMember(evaluate(frame, object), weigh(evaluate(frame, key)), evaluate(frame, value)),
  delete: (frame, object, key) => deleteMember(evaluate(frame, object), weigh(evaluate(frame, key))),
  builtin: (frame, name, ...args) => callBuiltIn(name, list(frame, args)),
  new: (frame, name, ...args) => construct(name, list(frame, args)),
};

function counter(frame: Frame, name: string): { value?: Loose } {
  const variable = frame.variables.get(name)!;
  weigh(variable.value);
  return variable;
}

function execute(frame: Frame, tree: Loose): Jump {
  step(1);
  const statement = Array.isArray(tree) && STATEMENTS[tree[0]];
  return statement ? statement(frame, ...tree.slice(1)) : void evaluate(frame, tree);
}

const STATEMENTS: Record<string, Operation<Jump>> = {
  block(frame, ...statements) {
    for (const statement of statements) {
      const jump = execute(frame, statement);
      if (jump) return jump;
    }
  },
  let(frame, pattern, value) {
    if (Array.isArray(pattern)) return bind(frame, pattern, evaluate(frame, value));
    // Declared first, so that a function can call itself.
    bind(frame, pattern, undefined);
    EXPRESSIONS['=']!(frame, pattern, value);
  },
  return: (frame, value) => ({ value: evaluate(frame, value) }),
  throw(frame, value) {
    throw evaluate(frame, value);
  },
  break: () => 'break',
  continue: () => 'continue',
  if: (frame, test, yes, no) => execute(frame, evaluate(frame, test) ? yes : no),
  for(frame, test, update, body, ...declarations) {
    STATEMENTS['block']!(frame, ...declarations);
    for (let isFirst = true; ; isFirst = false) {
      // Each turn has its own variables, which closures keep.
      for (const [, name] of declarations) bind(frame, name, frame.variables.get(name)!.value);
      if (!isFirst) evaluate(frame, update);
      const jump = evaluate(frame, test) ? execute(frame, body) : 'break';
      if (jump && jump !== 'continue') return unlessBreak(jump);
    }
  },
  of(frame, pattern, items, body) {
    for (const item of evaluate(frame, items)) {
      bind(frame, pattern, item);
      const jump = execute(frame, body);
      if (jump && jump !== 'continue') return unlessBreak(jump);
    }
  },
  switch(frame, subject, otherwise, ...cases) {
    const value = evaluate(frame, subject);
    const match = cases.find(([, , ...tests]) => tests.some((test: Loose) => weigh(evaluate(frame, test)) === value));
    return unlessBreak(execute(frame, match ? match[1] : otherwise));
  },
  try(frame, body, name, handler) {
    try {
      return execute(frame, body);
    } catch (error) {
      rethrowUndecided(error);
      step(200);
      bind(frame, name, error);
      return execute(frame, handler);
    }
  },
};

function unlessBreak(jump: Jump): Jump {
  return jump === 'break' ? undefined : jump;
}

function bind(frame: Frame, pattern: Loose, value: Loose): void {
  step(1);
  if (!Array.isArray(pattern)) return void frame.variables.set(pattern, { value });
  const [kind, ...parts] = pattern;
  if (kind === 'default') return bind(frame, parts[0], value === undefined ? evaluate(frame, parts[1]) : value);
  if (kind === '[]') {
    const items = value[Symbol.iterator]();
    for (const part of parts) {
      if (Array.isArray(part) && part[0] === '...') bind(frame, part[1], weigh([...items]));
      else bind(frame, part, items.next().value);
    }
    return;
  }
  if (value == null) throw new TypeError(`Cannot destructure ${value}`);
  for (const [part, key, inner] of parts) {
    if (part === ':') bind(frame, inner, readMember(value, key));
    else {
      const others = Object.keys(value).filter((name) => !parts.some((taken) => taken[0] === ':' && taken[1] === name));
      step(others.length * parts.length);
      bind(frame, key, Object.fromEntries(others.map((name) => [name, value[name]])));
    }
  }
}
