// Lets `direct` skip its walk through an input that holds nothing but what the rules have passed.
import { mayAccept } from '../keywords/presence.js';
import { keywordsOf } from '../keywords/value-schema.js';
import { holds } from '../rules/guard.js';
import type { ModelPlan, RulePlan } from '../rules/plan.js';
import type { Rule } from '../schema/document.js';
import { initialOf } from '../schema/recipe.js';
import { asTagged } from '../schema/value.js';
import type { ModuleContext } from './context.js';
import { quote } from './literals.js';
import { nestsItself } from './print-nesting.js';
import { isInline } from './strategy.js';

/** The variables of a check function. */
export interface CheckNames {
  object: string;
  run: string;
  /** By property. */
  variables: Map<string, string>;
  locals: Set<string>;
}

/** A rule that passes leaves no object inside the value unseen. */
function seesAll(rule: Rule): boolean {
  const { type, enum: choices } = keywordsOf(rule);
  return (
    rule.type === 'nestedValidation' || Boolean(choices ?? type?.every((name) => name !== 'array' && name !== 'object'))
  );
}

/** The statements that notice keys besides those that the rules account for, when no groups are chosen. */
export function printKeyCount(
  { model, fields }: ModelPlan,
  { object, run, variables, locals }: CheckNames,
  { scope, document }: ModuleContext,
): string {
  if (nestsItself(model, document)) return `${run}.unseen = 1;`;

  const active = (steps: RulePlan[]) =>
    steps.filter(({ guard }) => !guard || holds(guard, undefined)).map(({ rule }) => rule);
  let required = 0;
  const optional: string[] = [];
  for (const plan of fields) {
    const { property } = plan.field;
    if (!holds(plan.guard, undefined)) continue;
    const rules = active([...plan.conditions, ...plan.presence, ...plan.rules, ...plan.nested]);
    const initial = initialOf(model, property);
    const hasDefault = initial && !asTagged(initial[1]);
    const sent = (!hasDefault && variables.get(property)) || `${object}[${quote(property)}]`;
    // `checkField` flags an object by itself.
    if (!isInline(plan, model, document)) optional.push(sent);
    else if (!rules.some(seesAll)) continue;
    else if (hasDefault || mayAccept(undefined, rules, undefined, document.validation)) optional.push(sent);
    else required++;
  }

  // A loop in each check: a shared one meets objects of every shape, and `Object.keys` makes an array. Both are slower.
  const [count, key] = ['unknownKeys', 'key'].map((name) => scope.local(name, locals));
  return [
    `let ${count} = ${-required};`,
    ...optional.map((value) => `if (${value} !== undefined) ${count}--;`),
    // Linters warn of a variable that nothing reads.
    `for (const ${key} in ${object}) {\n  void ${key};\n  ${count}++;\n}`,
    `${run}.unseen ||= ${count};`,
  ].join('\n');
}
