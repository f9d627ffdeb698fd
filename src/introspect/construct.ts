import { isDeepStrictEqual } from 'node:util';

export type Construction =
  | { error: unknown }
  | {
      /** The own properties of a new instance, in order. */
      values: Map<string, unknown>;
      /** Those that differ from one instance to the next. */
      volatile: Set<string>;
    };

/** More than a year, and not a whole number of any unit. It goes back, as id generators remember the latest time. */
const CLOCK_SHIFT = -(((403 * 24 + 7) * 60 + 13) * 60_000 + 17_123);

/** Constructs a model as class-transformer does, without arguments, to learn its initialisers. */
export function construct(model: Function): Construction {
  const make = () => {
    const instance = Reflect.construct(model, []) as object;
    // An accessor's getter stands in for its value: it is a function, so it is never exported.
    const valueOf = (key: string): unknown => {
      const { value, get } = Object.getOwnPropertyDescriptor(instance, key)!;
      return get ? Symbol(key) : value;
    };
    return new Map(Object.keys(instance).map((key) => [key, valueOf(key)]));
  };

  let values: Map<string, unknown>;
  try {
    values = withRandomFrom(0, make);
  } catch (error) {
    return { error };
  }
  const initialised = [...values.keys()].filter((key) => values.get(key) !== undefined);
  if (initialised.length === 0) return { values, volatile: new Set() };
  try {
    const again = withRandomFrom(0.75, () => withShiftedClock(make));
    return {
      values,
      volatile: new Set(initialised.filter((key) => !isDeepStrictEqual(values.get(key), again.get(key)))),
    };
  } catch {
    return { values, volatile: new Set(initialised) };
  }
}

/** Draws from one quarter of the range, so that even a coin toss comes out differently in the two instances. */
function withRandomFrom<T>(start: number, run: () => T): T {
  const { random } = Math;
  Math.random = () => start + random() / 4;
  try {
    return run();
  } finally {
    Math.random = random;
  }
}

function withShiftedClock<T>(run: () => T): T {
  const RealDate = Date;
  const now = () => RealDate.now() + CLOCK_SHIFT;
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, args) => Reflect.construct(target, args.length > 0 ? args : [now()]) as Date,
    get: (target, key) => (key === 'now' ? now : (Reflect.get(target, key) as unknown)),
  });
  try {
    return run();
  } finally {
    globalThis.Date = RealDate;
  }
}
