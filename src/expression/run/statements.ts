import { rethrowUndecided, step, type Loose } from '../../runtime/lifted.js';
import { weigh } from './operators.js';
import { bind } from './patterns.js';
import type { Frame, Operations, Program, Run } from './program.js';

/** How a statement ended, when it did not simply run on. */
type Jump = 'break' | 'continue' | { value: unknown } | undefined | void;

export function compileFunction(
  program: Program,
  parameters: Loose,
  body: Loose,
): (frame: Frame, args: unknown[]) => unknown {
  const start = program.size;
  const [fill, run] = [bind(program, parameters), statement(program, body)];
  const cost = program.size - start + 5;
  return (frame, args) => {
    step(cost + frame.length);
    fill(frame, args);
    return (run(frame) as { value: unknown } | undefined)?.value;
  };
}

function statement(program: Program, tree: Loose): Run<Jump> {
  program.size++;
  if (Array.isArray(tree) && STATEMENTS[tree[0]]) return STATEMENTS[tree[0]]!(program, ...tree.slice(1));
  const run = program.compile(tree);
  return (frame) => void run(frame);
}

const STATEMENTS: Operations<Run<Jump>> = {
  block(program, ...statements) {
    const runs = statements.map((tree) => statement(program, tree));
    return (frame) => {
      for (const run of runs) {
        const jump = run(frame);
        if (jump) return jump;
      }
    };
  },
  let(program, pattern, value) {
    const fill = bind(program, pattern);
    if (Array.isArray(pattern)) {
      const run = program.compile(value);
      return (frame) => fill(frame, run(frame));
    }
    // Declared first, so that a function can call itself.
    const assign = statement(program, ['=', pattern, value]);
    return (frame) => (fill(frame, undefined), assign(frame));
  },
  return(program, value) {
    const run = program.compile(value);
    return (frame) => ({ value: run(frame) });
  },
  throw(program, value) {
    const run = program.compile(value);
    return (frame) => {
      throw run(frame);
    };
  },
  break: () => () => 'break',
  continue: () => () => 'continue',
  if(program, condition, yes, no) {
    const [test, then, otherwise] = [program.compile(condition), statement(program, yes), statement(program, no)];
    return (frame) => (test(frame) ? then : otherwise)(frame);
  },
  for(program, condition, update, body, ...counters) {
    const start = statement(program, ['block', ...counters]);
    const slots = counters.map(([, name]) => program.slot(name));
    const size = program.size;
    const [next, turn] = [program.compile(update), statement(program, ['if', condition, body, ['break']])];
    // Each turn has its own counters, which closures keep.
    const renew = (frame: Frame) => slots.forEach((slot) => (frame[slot] = { ...frame[slot]! }));
    const cost = program.size - size + slots.length;
    return (frame) => {
      for (start(frame), renew(frame); ; renew(frame), next(frame)) {
        step(cost);
        const jump = turn(frame);
        if (jump && jump !== 'continue') return unlessBreak(jump);
      }
    };
  },
  of(program, pattern, source, body) {
    const size = program.size;
    const [items, fill, turn] = [program.compile(source), bind(program, pattern), statement(program, body)];
    const cost = program.size - size;
    return (frame) => {
      for (const item of items(frame)) {
        step(cost);
        fill(frame, item);
        const jump = turn(frame);
        if (jump && jump !== 'continue') return unlessBreak(jump);
      }
    };
  },
  switch(program, subject, otherwise, ...cases) {
    const [run, fallback] = [program.compile(subject), statement(program, otherwise)];
    const options = cases.map(([, body, ...tests]) => [statement(program, body), tests.map(program.compile)]);
    return (frame) => {
      const value = run(frame);
      const match = options.find(([, tests]) => tests.some((test: Run) => weigh(test(frame)) === value));
      return unlessBreak((match?.[0] ?? fallback)(frame));
    };
  },
  try(program, body, name, handler) {
    const [run, fill, recover] = [statement(program, body), bind(program, name), statement(program, handler)];
    return (frame) => {
      try {
        return run(frame);
      } catch (error) {
        rethrowUndecided(error);
        fill(frame, error);
        return recover(frame);
      }
    };
  },
};

function unlessBreak(jump: Jump): Jump {
  return jump === 'break' ? undefined : jump;
}
