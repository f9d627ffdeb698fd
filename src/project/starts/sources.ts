// Stands between the project's code and what differs from one start to the next.
import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';

export interface Circumstances {
  /** Milliseconds to add to the clock. */
  clockShift: number;
  /** Gives each random draw, from 0 up to 1. Nothing leaves it to chance. */
  draw(): number | undefined;
  /** Hears of each use of the clock, the time zone, the locale or randomness. `trap` is the top of its call stack. */
  onUse(trap: Function): void;
}

type Call = (...args: unknown[]) => unknown;

/** For the rest of the process, since code keeps what it was given and compares it later, as in `type === Date`. */
export function interceptSources(circumstances: Circumstances): void {
  const realNow = Date.now;
  const now = () => realNow() + circumstances.clockShift;

  /** A proxy still passes for the native function. */
  function intercept(owner: object, name: string, answer = (real: Call, args: unknown[]) => real(...args)): void {
    const apply = (real: Call, self: unknown, args: unknown[]) => {
      circumstances.onUse(apply);
      return answer(real.bind(self), args);
    };
    const construct = (real: Function, args: unknown[], subclass: Function): object => {
      circumstances.onUse(construct);
      return Reflect.construct(real, name === 'Date' && args.length === 0 ? [now()] : args, subclass);
    };
    // Bun keeps some of these elsewhere, and can still generate from schemas.
    if (name in owner) Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply, construct }));
  }

  intercept(Date, 'now', now);
  intercept(globalThis, 'Date', () => String(new Date(now())));
  Date.prototype.constructor = Date;
  intercept(Math, 'random', (real) => circumstances.draw() ?? real());
  intercept(crypto, 'randomInt', (real, args) => {
    const chance = real(...args);
    const draw = typeof chance === 'number' ? circumstances.draw() : undefined;
    const [max = 0, min = 0] = (args as number[]).toReversed();
    return draw === undefined ? chance : min + Math.floor(draw * (max - min));
  });

  // These differ by themselves, or with the process's locale.
  const others: [object, string][] = [
    [crypto, 'randomBytes randomUUID randomFillSync'],
    [Object.getPrototypeOf(globalThis.crypto), 'getRandomValues randomUUID'],
    [Object.getPrototypeOf(performance), 'now'],
    [process.hrtime, 'bigint'],
    [process, 'hrtime uptime'],
    [Date, 'parse'],
    [Intl, 'DateTimeFormat NumberFormat ListFormat'],
    [Number.prototype, 'toLocaleString'],
  ];
  for (const [owner, names] of others) for (const name of names.split(' ')) intercept(owner, name);
  const { pid } = process;
  const get = (): number => (circumstances.onUse(get), pid);
  Object.defineProperty(process, 'pid', { get });
  syncBuiltinESMExports();
}

/** The same draws at every run, so that the output is too. With `offset` 0.5, each is half the range from its twin. */
export function fixedDraws(offset: number): () => number {
  let count = 0;
  return () => (crypto.createHash('sha256').update(String(count++)).digest().readUIntBE(0, 6) / 2 ** 48 + offset) % 1;
}
