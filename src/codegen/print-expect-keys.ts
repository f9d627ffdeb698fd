import { mayAccept } from '../keywords/presence.js';
import { keywordsOf } from '../keywords/value-schema.js';
import { holds } from '../rules/guard.js';
import type { ModelPlan, RulePlan } from '../rules/plan.js';
import type { Rule } from '../schema/document.js';
import { asTagged } from '../schema/value.js';
import type { ModuleContext } from './context.js';
import { printList, quote } from './literals.js';

/** A rule that passes leaves no object inside the value unseen. */
function seesAll(rule: Rule): boolean {
  const { type, enum: choices } = keywordsOf(rule);
  return (
    rule.type === 'nestedValidation' || Boolean(choices ?? type?.every((name) => name !== 'array' && name !== 'object'))
  );
}

/** The call that tells `direct` which keys the model's rules account for, when no groups are chosen. */
export function printExpectKeys(
  { model, fields }: ModelPlan,
  object: string,
  run: string,
  variables: Map<string, string>,
  { scope, document }: ModuleContext,
): string {
  const active = (steps: RulePlan[]) =>
    steps.filter(({ guard }) => !guard || holds(guard, undefined)).map(({ rule }) => rule);
  let count = 0;
  const optional: string[] = [];
  for (const { field, guard, conditions, presence, rules, nested } of fields) {
    const all = active([...conditions, ...presence, ...rules, ...nested]);
    if (!holds(guard, undefined) || !all.some(seesAll)) continue;
    const { property } = field;
    const hasDefault = model.recipe.initial?.some(([name, value]) => name === property && !asTagged(value));
    if (!hasDefault && !mayAccept(undefined, all, undefined, document.validation)) count++;
    else optional.push((!hasDefault && variables.get(property)) || `${object}[${quote(property)}]`);
  }
  return `${printList(`${scope.runtime('expectKeys')}(`, [run, object, String(count), ...optional], ')')};`;
}
