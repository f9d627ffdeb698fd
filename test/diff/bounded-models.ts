// Pairs of one-field models whose rules have small arguments, so that a short list of values tells any two apart.
import * as v from 'class-validator';
import fc from 'fast-check';
import { modelOf } from '../support/parity.js';

const LISTS = [['a'], ['a', 'aa'], ['a', 1, ''], [1, 2], [null, 2]];
const CONDITIONS = [
  (o) => o.kind === 'a',
  (o) => o.kind === 'a' || o.kind === 1,
  (o) => o.kind,
  (o, value) => o.kind !== 1 && value !== undefined,
  // oxlint-disable-next-line eqeqeq -- which also holds for ['a']
  (o) => o.kind == 'a',
];

/** Each takes a number from 0 to 4. */
const FAMILIES = [
  {
    minLength: (n, options) => v.MinLength(n, options),
    maxLength: (n, options) => v.MaxLength(n, options),
    length: (n, options) => v.Length(n % 3, n, options),
    string: (_, options) => v.IsString(options),
    alpha: (_, options) => v.IsAlpha(undefined, options),
  },
  {
    min: (n, options) => v.Min(n - 1, options),
    max: (n, options) => v.Max(n - 1, options),
    positive: (_, options) => v.IsPositive(options),
    negative: (_, options) => v.IsNegative(options),
    int: (_, options) => v.IsInt(options),
    number: (n, options) => v.IsNumber(n < 3 ? { maxDecimalPlaces: n } : {}, options),
  },
  {
    minSize: (n, options) => v.ArrayMinSize(n, options),
    maxSize: (n, options) => v.ArrayMaxSize(n, options),
    filled: (_, options) => v.ArrayNotEmpty(options),
    array: (_, options) => v.IsArray(options),
  },
];
const GENERAL = {
  in: (n, options) => v.IsIn(LISTS[n], options),
  notIn: (n, options) => v.IsNotIn(LISTS[n], options),
  defined: (_, options) => v.IsDefined(options),
  notEmpty: (_, options) => v.IsNotEmpty(options),
  optional: () => v.IsOptional(),
  if: (n) => v.ValidateIf(CONDITIONS[n]),
};
const RULES = Object.assign({}, GENERAL, ...FAMILIES);

const scalars = [null, true, '', 'a', 'aa', 'aaa', 'aaaa', 'aaaaa', '1', -2, -1, -0.5, 0, 0.25, 0.125, 1, 2, 3, 4];
const values = [
  undefined,
  {},
  ...scalars,
  ...scalars.map((it) => [it]),
  ...[0, 2, 3, 4, 5].map((n) => Array(n).fill('a')),
];
export const boundedValues = values.flatMap((x) => [undefined, 'a', 1, ['a']].map((kind) => ({ x, kind })));

export const boundedPairs = fc
  .constantFrom(...FAMILIES)
  .chain((family) => {
    const names = fc.constantFrom(...Object.keys({ ...family, ...GENERAL }));
    const rule = fc.tuple(
      names,
      fc.nat(4),
      fc.nat(5).map((n) => n === 0),
    );
    const rules = (maxLength) => fc.array(rule, { maxLength });
    const validation = fc.record({ skipMissingProperties: fc.nat(4).map((n) => n === 0) });
    return fc.record({ kept: rules(2), gone: rules(1), added: rules(1), moved: fc.tuple(rule, fc.nat(4)), validation });
  })
  .map((drawn) => {
    const {
      kept,
      gone,
      added,
      moved: [moved, n],
      validation,
    } = drawn;
    const side = (rules) => ({
      Model: modelOf({ kind: [v.Allow()], x: rules.map(([name, n, each]) => RULES[name](n, { each })) }),
      options: { validation },
    });
    return { drawn, sides: () => [side([...kept, ...gone, moved]), side([...kept, ...added, moved.with(1, n)])] };
  });

/** Each rule with each of its arguments, as a model. A condition needs a rule to switch off. */
export const singleRules = () =>
  Object.entries(RULES).flatMap(([name, rule]) =>
    [0, 1, 2, 3, 4].map((n) => ({
      name: `${name} ${n}`,
      Model: modelOf({
        kind: [v.Allow()],
        x: [rule(n, {}), ...(name === 'if' || name === 'optional' ? [v.IsInt()] : [])],
      }),
    })),
  );
