import { readMember, step, type Loose } from '../../runtime/lifted.js';
import { weigh } from './operators.js';
import type { Frame, Program } from './program.js';

type Fill = (frame: Frame, value: Loose) => void;

/** Compiles a pattern into what declares its variables from a value. */
export function bind(program: Program, pattern: Loose): Fill {
  program.size++;
  if (!Array.isArray(pattern)) {
    const slot = program.slot(pattern);
    return (frame, value) => void (frame[slot] = { value });
  }
  const [kind, ...parts] = pattern;
  if (kind === 'default') {
    const [fill, fallback] = [bind(program, parts[0]), program.compile(parts[1])];
    return (frame, value) => fill(frame, value === undefined ? fallback(frame) : value);
  }
  const last = parts.at(-1);
  const rest = Array.isArray(last) && last[0] === '...' ? bind(program, parts.pop()[1]) : undefined;
  const fills = parts.map((part) => bind(program, kind === '[]' ? part : part[2]));
  if (kind === '[]') {
    return (frame, value) => {
      const items = value[Symbol.iterator]();
      for (const fill of fills) fill(frame, items.next().value);
      rest?.(frame, weigh([...items]));
    };
  }
  const keys: string[] = parts.map((part) => part[1]);
  return (frame, value) => {
    if (value == null) throw new TypeError();
    fills.forEach((fill, index) => fill(frame, readMember(value, keys[index])));
    if (!rest) return;
    const others = Object.keys(value).filter((key) => (step(keys.length + 1), !keys.includes(key)));
    rest(frame, Object.fromEntries(others.map((key) => [key, value[key]])));
  };
}
