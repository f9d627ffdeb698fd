import { basename } from 'node:path';
import { SHIPPED } from '../../../expression/shipped.js';
import { loadBeside, manifestIn, originOf } from '../installed.js';
import { HELPERS, SUPPORT } from './sources.js';

/** One of our functions that is lifted in place of lodash's. */
export class Equivalent {
  /** `trim`, also for `trim/1`. */
  readonly name: string;
  private readonly mostArguments: number;

  constructor(
    key: string,
    readonly source: string,
  ) {
    const [name = key, most = Infinity] = key.split('/');
    this.name = name;
    this.mostArguments = Number(most);
  }

  serves(name: string, argumentCount: number): boolean {
    return this.name === name && argumentCount <= this.mostArguments;
  }
}

const EQUIVALENTS = Object.entries({ ...HELPERS, ...SUPPORT }).map(([key, source]) => new Equivalent(key, source));
const NAMES = [...new Set(Object.keys(HELPERS).map((key) => key.split('/')[0]!)), ...SHIPPED.get('lodash')!];

/** The equivalent for a call with this many arguments, or for any call. */
export function equivalentNamed(name: string, argumentCount = Infinity): Equivalent | undefined {
  return EQUIVALENTS.find((equivalent) => equivalent.serves(name, argumentCount));
}

export const isLodash = (packageName: string): boolean => /^lodash(-es)?$/.test(packageName);

const recognised = new WeakMap<object, string | undefined>();

/** The name under which lodash exports this very function, if it is one that can cross. */
export function lodashNameOf(value: unknown): string | undefined {
  if (typeof value !== 'function') return undefined;
  if (!recognised.has(value)) recognised.set(value, recognise(value));
  return recognised.get(value);
}

function recognise(fn: object): string | undefined {
  const origin = originOf(fn);
  if (!origin || !isLodash(origin.name) || !manifestIn(origin.folder)?.version?.startsWith('4.')) return undefined;
  // `lodash` is one file that holds everything, and `lodash/trim` another function that does the same.
  const stem = basename(origin.file, '.js');
  const whole = /^lodash(\.min)?$/.test(stem) && loadBeside(origin, `${origin.name}/${stem}.js`);
  const exported = (name: string): unknown => {
    if (whole) return Reflect.get(whole, name);
    const module = loadBeside(origin, `${origin.name}/${name}.js`);
    return module && (Reflect.get(module, 'default') ?? module);
  };
  return (NAMES.includes(stem) ? [stem] : NAMES).find((name) => exported(name) === fn);
}
