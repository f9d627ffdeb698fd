import { deleteMember, peekMember, readMember, step, writeMember, type Loose } from '../../runtime/lifted.js';
import { undecided } from '../../runtime/undecided.js';
import { decodeData } from '../../schema/value.js';
import { callBuiltIn, construct, invoke, OPERATORS, weigh } from './operators.js';
import type { Frame, Operations, Program, Run } from './program.js';
import { compileFunction } from './statements.js';

export function compile(program: Program, tree: Loose): Run {
  program.size++;
  if (!Array.isArray(tree)) return () => tree;
  const [name, ...operands] = tree;
  if (LINKS[name]) return EXPRESSIONS['link']!(program, ...tree);
  if (EXPRESSIONS[name]) return EXPRESSIONS[name](program, ...operands);
  const [a, b, c] = operands.map(program.compile) as [Run, Run, Run];
  const operator = OPERATORS[name];
  if (!operator) return FORMS[name]!(a, b, c);
  // These never convert an array to text, so they need not walk one.
  const isShallow = /^[=!]=/.test(name) && (name.length === 3 || operands[1] === null);
  const charge = (value: unknown) => (isShallow && typeof value !== 'string' ? value : weigh(value));
  return (frame) => operator(charge(a(frame)), charge(b?.(frame)));
}

function list(program: Program, items: Loose[]): Run<Loose[]> {
  const spreads = items.map((item) => Array.isArray(item) && item[0] === '...');
  const runs = items.map((item, index) => program.compile(spreads[index] ? item[1] : item));
  if (!spreads.includes(true)) return (frame) => runs.map((run) => run(frame));
  return (frame) => runs.flatMap((run, index) => (spreads[index] ? weigh([...run(frame)]) : [run(frame)]));
}

/** Operations on a subject that has been evaluated already, so that an optional chain can stop between them. */
const LINKS: Operations<(frame: Frame, subject: Loose) => unknown> = {
  get(program, key) {
    const run = program.compile(key);
    return (frame, object) => readMember(object, weigh(run(frame)));
  },
  peek: (_, name) => (_, object) => peekMember(object, name),
  call(program, ...items) {
    const args = list(program, items);
    return (frame, callee) => callee(...args(frame));
  },
  invoke(program, name, ...items) {
    const [args, method] = [list(program, items), invoke(name)];
    return (frame, object) => method(object, args(frame));
  },
};

/** Operations whose operands are all expressions. */
const FORMS: Record<string, (a: Run, b: Run, c: Run) => Run> = {
  undefined: () => () => undefined,
  this: () => (frame) => frame[0]!.value,
  '!': (a) => (frame) => !a(frame),
  typeof: (a) => (frame) => typeof a(frame),
  instanceof: (a, b) => (frame) => a(frame) instanceof (globalThis as Loose)[b(frame)],
  '&&': (a, b) => (frame) => a(frame) && b(frame),
  '||': (a, b) => (frame) => a(frame) || b(frame),
  '??': (a, b) => (frame) => a(frame) ?? b(frame),
  ',': (a, b) => (frame) => (a(frame), b(frame)),
  '?:': (a, b, c) => (frame) => (a(frame) ? b : c)(frame),
  set: (a, b, c) => (frame) => writeMember(a(frame), weigh(b(frame)), c(frame)),
  delete: (a, b) => (frame) => deleteMember(a(frame), weigh(b(frame))),
  ':': (a, b) => (frame) => [[weigh(a(frame)), b(frame)]],
  '...': (a) => (frame) => weigh(Object.entries(a(frame) ?? {})),
  global:
    (a) =>
    (frame) =>
    (...args: unknown[]) =>
      callBuiltIn(a(frame), args),
};

const count =
  (by: number) =>
  (program: Program, name: string): Run => {
    const slot = program.slot(name);
    return (frame) => {
      const before = +weigh(frame[slot]!.value);
      frame[slot]!.value = before + by;
      return before;
    };
  };

const withArguments =
  (call: typeof construct) =>
  (program: Program, name: string, ...items: Loose[]): Run => {
    const args = list(program, items);
    return (frame) => call(name, args(frame));
  };

const EXPRESSIONS: Operations<Run> = {
  value: (_, value) => (typeof value === 'object' ? () => weigh(decodeData(value), true) : () => value),
  var(program, name) {
    const slot = program.slot(name);
    return (frame) => frame[slot]!.value;
  },
  '='(program, name, value) {
    const [slot, run] = [program.slot(name), program.compile(value)];
    return (frame) => (frame[slot]!.value = run(frame));
  },
  '++': /* @__PURE__ */ count(1),
  '--': /* @__PURE__ */ count(-1),
  ref: (program, name) => () => program.definition(name),
  // One that has been linked is never compiled.
  import: () => undecided,
  check:
    (program, name) =>
    () =>
    (...args: unknown[]) =>
      program.checks(name)(...weigh(args)),
  builtin: /* @__PURE__ */ withArguments(callBuiltIn),
  new: /* @__PURE__ */ withArguments(construct),
  template(program, ...parts) {
    const runs = parts.map(program.compile);
    return (frame) => runs.reduce((text, run) => `${text}${weigh(run(frame))}`, '');
  },
  '[]': (program, ...items) => list(program, items),
  '{}'(program, ...entries) {
    const runs = entries.map(program.compile);
    return (frame) => Object.fromEntries(runs.flatMap((run) => run(frame)));
  },
  fn(program, parameters, body) {
    const run = compileFunction(program, parameters, body);
    return (frame) => {
      step(frame.length);
      const closure = frame.slice();
      return (...args: unknown[]) => run(closure.slice(), args);
    };
  },
  link(program, name, subject, ...operands) {
    const [start, follow] = [program.compile(subject), LINKS[name]!(program, ...operands)];
    return (frame) => follow(frame, start(frame));
  },
  '?.'(program, subject, ...links) {
    const start = program.compile(subject);
    const follows = links.map(([name, , ...operands]) => LINKS[name]!(program, ...operands));
    program.size += links.length;
    return (frame) => {
      const first = start(frame);
      return first == null ? undefined : follows.reduce((value, follow) => follow(frame, value), first);
    };
  },
};
