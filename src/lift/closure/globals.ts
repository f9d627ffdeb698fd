import { CALLS, CLASSES } from '../../expression/built-ins.js';
import { NotPortable } from '../not-portable.js';

const REASONS: [RegExp, string][] = [
  [/^(Math\.random|crypto)\b/, 'uses randomness'],
  [/^(Promise|set(Timeout|Interval|Immediate)|queueMicrotask)\b/, 'is asynchronous'],
  [/^Intl\b/, 'depends on the locale'],
  [/^arguments\b/, 'uses the arguments object'],
];

/** The value at a dotted name such as `Math.PI`. */
export function globalAt(name: string): unknown {
  return name.split('.').reduce<unknown>((owner, key) => Reflect.get(Object(owner), key), globalThis);
}

let names: Map<unknown, string> | undefined;

/** Recognises a global that the code holds under a name of its own, as after `const { isArray } = Array`. */
export function globalName(value: unknown): string | undefined {
  names ??= new Map(
    [...CALLS, ...CLASSES, 'Math', 'JSON', 'Object', 'Math.random', 'process', 'process.env', 'console', 'globalThis']
      .concat('Object.prototype.hasOwnProperty', 'Object.prototype.toString')
      .filter((name) => !name.endsWith('.call'))
      .reverse()
      .map((name) => [globalAt(name), name]),
  );
  return names.get(value);
}

export function refuseGlobal(name: string): never {
  const reason = REASONS.find(([pattern]) => pattern.test(name))?.[1];
  if (/^process\b/.test(name)) throw new NotPortable(`reads ${name.split('.').slice(0, 3).join('.')}`);
  if (/^(console|fetch|require)\b/.test(name)) throw new NotPortable(`does I/O through ${name}`);
  throw new NotPortable(reason ?? `uses the global ${name}`);
}
