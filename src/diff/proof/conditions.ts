// Conditions that compare properties with constants are few enough in their cases to be tried on all of them.
import { simpleCondition, type SimpleCondition } from '../../expression/simple-condition.js';
import { isNode, nodesOf, type Tree } from '../../expression/tree.js';
import type { Lifted, Model, Rule } from '../../schema/document.js';
import { memberOf } from '../../schema/recipe.js';

const MAX_CASES = 100_000;

/** The field's own value is one of these. */
export const valueIn = (...oneOf: (null | undefined | string | number | boolean)[]): SimpleCondition => ({
  property: null,
  oneOf,
});

export const IS_PRESENT: SimpleCondition = { not: valueIn(null, undefined) };

/** What an `@IsOptional` or a `@ValidateIf` tests, where that can be said exactly. Such a condition never throws. */
export function conditionOf({ type, test, server }: Rule, model: Model): SimpleCondition | undefined {
  if (server) return undefined;
  return type === 'isOptional' ? IS_PRESENT : test === undefined ? undefined : exactCondition(test, model);
}

export function exactCondition(lifted: Lifted, model: Model): SimpleCondition | undefined {
  const isNullish = (tree: Tree | undefined) => tree === null || isNode(tree, 'undefined');
  // `==` also turns a list or an object into text, and may throw as it does.
  if (nodesOf(lifted).some(([op, left, right]) => ['==', '!='].includes(op) && !isNullish(left) && !isNullish(right)))
    return undefined;
  const condition = simpleCondition(lifted);
  const readsMember = condition && testsIn(condition).some(({ property }) => property && memberOf(model, { property }));
  return readsMember ? undefined : condition;
}

/** Whether `conclusion` holds wherever all `premises` do. `own` is the property that they stand on. */
export function entails(premises: SimpleCondition[], conclusion: SimpleCondition, own: string): boolean {
  const counterexample: SimpleCondition = { all: [...premises, { not: conclusion }] };
  const values = new Map<string, Set<unknown>>();
  for (const test of testsIn(counterexample)) {
    // NaN and an object stand for every other value that is falsy or truthy.
    const known = values.get(test.property ?? own) ?? [NaN, {}];
    values.set(test.property ?? own, new Set([...known, ...('oneOf' in test ? test.oneOf : [])]));
  }
  if ([...values.values()].reduce((cases, { size }) => cases * size, 1) > MAX_CASES) return false;

  const chosen = new Map<string, unknown>();
  const holds = (condition: SimpleCondition): boolean => {
    if ('not' in condition) return !holds(condition.not);
    if ('all' in condition) return condition.all.every(holds);
    if ('any' in condition) return condition.any.some(holds);
    const value = chosen.get(condition.property ?? own);
    return 'oneOf' in condition ? condition.oneOf.some((other) => other === value) : Boolean(value);
  };
  const exists = ([first, ...rest]: [string, Set<unknown>][]): boolean =>
    first ? [...first[1]].some((value) => chosen.set(first[0], value) && exists(rest)) : holds(counterexample);
  return !exists([...values]);
}

function testsIn(condition: SimpleCondition): Extract<SimpleCondition, { property: unknown }>[] {
  if ('property' in condition) return [condition];
  return ('not' in condition ? [condition.not] : 'all' in condition ? condition.all : condition.any).flatMap(testsIn);
}
