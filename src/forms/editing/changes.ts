import type { Fields } from '../../runtime/run.js';
import type { Result } from '../../runtime/types.js';
import { isRecord } from '../../schema/json.js';
import { andThen, type FormOptions, type Send, type Verdict } from '../judge.js';
import { isFile } from '../readers/blank.js';
import type { Reader } from '../readers/reader.js';
import { read } from '../values/read.js';
import { valuesOf } from './to-values.js';

/**
 * For the option `send`: the body holds the fields that differ from `initial`, each as a whole. A field stays if the
 * server would refuse the body without it, or would put its default in its place.
 */
export const changes: Send = <T>(
  body: unknown,
  validate: (body: unknown) => Verdict<T>,
  reader: Reader,
  options: FormOptions,
) => {
  if (!isRecord(body) || !options.initial) return validate(body);
  const spare = unchangedIn(body, reader, options);
  const without = (names: string[]) =>
    Object.fromEntries(Object.entries(body).filter(([name]) => !names.includes(name)));
  const orElse = (verdict: Verdict<T>, next: (refusal: Result<T>) => Verdict<T>) =>
    andThen(verdict, (result) => (result.valid || spare.length === 0 ? result : next(result))) as Verdict<T>;

  // A rule can want a field for the sake of another, or compare with one: first those refused come back, and then all.
  return orElse(validate(without(spare)), ({ issues }) => {
    const stillSpare = spare.filter((name) => !issues.some(({ path }) => path[0] === name));
    if (stillSpare.length === spare.length) return validate(body);
    return orElse(validate(without(stillSpare)), () => validate(body));
  });
};

/** The form may have opened with the record itself, or with `toValues` of it. */
function unchangedIn(body: Fields, reader: Reader, options: FormOptions): string[] {
  const fields = reader.fields!(options);
  const untouched = [options.initial, valuesOf(reader, options.initial, options)].map(
    (values) => read(reader, values, { ...options, keepDefaults: true }, { issues: [] }) as Fields,
  );
  return Object.keys(body).filter((name) => {
    const { required, defaulted } = fields[name] ?? {};
    return !required && !defaulted && untouched.some((old) => isSame(old[name], body[name]));
  });
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || isFile(a) || isFile(b)) return a === b;
  const keys = Object.keys({ ...a, ...b });
  return Array.isArray(a) === Array.isArray(b) && keys.every((key) => isSame((a as Fields)[key], (b as Fields)[key]));
}
