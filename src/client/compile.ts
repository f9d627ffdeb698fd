// Turns a document into the same runtime structures that codegen prints, as closures.
import { toFunction } from '../expression/evaluate.js';
import { checksUsed } from '../expression/inspect.js';
import type { Check } from '../rules/check.js';
import { holds, type Guard } from '../rules/guard.js';
import { instanceSettings, planModel, type FieldPlan, type ModelPlan, type RulePlan } from '../rules/plan.js';
import { isPresent, type ConditionSpec, type FieldSpec, type RuleSpec } from '../runtime/field-spec.js';
import { checkField } from '../runtime/field.js';
import { instantiating } from '../runtime/instantiate.js';
import { byLength } from '../runtime/message.js';
import { label } from '../runtime/notes.js';
import type { CheckModel, Run } from '../runtime/run.js';
import {
  checkInstance,
  instance,
  whitelist,
  withoutRules,
  type Shape,
  type ShapeConversion,
} from '../runtime/shape.js';
import { UNDECIDED, undecided } from '../runtime/undecided.js';
import type { Callback, Conversion, Document, Model } from '../schema/document.js';
import { dataDecoder, visitValue, type Value } from '../schema/value.js';

/** Gives a built-in rule's test. What it gives throws `UNDECIDED` for as long as its library is loading. */
export type Checks = (name: string) => Check;

export function compile(document: Document, checks: Checks): CheckModel {
  const shapes = new Map<string, Shape>();
  const shapeOf = (name: string) => () => shapes.get(name)!;
  const applies = (guard: Guard | undefined) => guard && ((run: Run) => holds(guard, run.groups));

  function call(callback: Callback) {
    if (!('lifted' in callback)) return undecided;
    // Asking for a test now starts its library loading.
    checksUsed(callback.lifted).forEach(checks);
    return toFunction(callback.lifted, checks);
  }

  const decode = (value: Value): unknown =>
    visitValue(value, {
      ...dataDecoder,
      function: (lifted) => call({ lifted }),
      object(entries, model) {
        const shape = model === undefined ? undefined : shapes.get(model);
        return shape ? instance(shape, Object.fromEntries(entries)) : Object.fromEntries(entries);
      },
    });

  function testOf({ rule }: RulePlan): RuleSpec['test'] {
    if (rule.server) return undefined;
    if (rule.test !== undefined) return call({ lifted: rule.test });
    const test = checks(rule.type);
    // Decoded apart from those that an issue shows, since a format's library adds its defaults to the options.
    const [first, second] = (rule.args ?? []).map(decode);
    return (value) => test(value, first, second);
  }

  function ruleSpec(step: RulePlan): RuleSpec {
    const { rule, guard, message } = step;
    const args = rule.args?.map(decode);
    let wording: RuleSpec['message'];
    if (typeof message === 'string') wording = message;
    else if ('byLength' in message) wording = byLength(...message.byLength);
    else if ('lifted' in message) wording = call(message);
    return {
      type: rule.type,
      applies: applies(guard),
      validateIf: rule.validateIf && call(rule.validateIf),
      each: rule.each,
      async: rule.async,
      test: testOf(step),
      message: wording,
      args,
      context: rule.context && decode(rule.context),
    };
  }

  const conditionSpec = ({ rule: { type, test }, guard }: RulePlan): ConditionSpec => ({
    applies: applies(guard),
    test: type === 'isOptional' ? isPresent : test === undefined ? undecided : call({ lifted: test }),
  });

  const fieldSpec = ({ field, runsCode, conditions, presence, rules, nested }: FieldPlan, model: Model): FieldSpec => ({
    target: model.className,
    property: field.property,
    wire: field.wire,
    runsCode,
    conditions: conditions.length > 0 ? conditions.map(conditionSpec) : undefined,
    presence: presence.length > 0 ? presence.map(ruleSpec) : undefined,
    rules: rules.map(ruleSpec),
    nested: nested.map(ruleSpec),
    checkNested: nested.length > 0 ? checkInstance : undefined,
  });

  function checkOf({ model, guard, allowed, fields }: ModelPlan): CheckModel {
    const steps = fields.map((plan) => ({ guard: plan.guard, spec: fieldSpec(plan, model) }));
    const labels = Object.fromEntries(
      model.fields.flatMap(({ wire, hints }) => (hints?.title ? [[wire, hints.title]] : [])),
    );
    return (object, run) => {
      if (!holds(guard, run.groups)) return withoutRules(object, run);
      if (document.validation.whitelist)
        whitelist(
          object,
          run,
          allowed.map((entry) => holds(entry.guard, run.groups) && entry.property),
        );
      label(run, labels);
      for (const step of steps) if (holds(step.guard, run.groups)) checkField(object, run, step.spec);
    };
  }

  const conversionOf = ({ type, collection, discriminator, transforms }: Conversion): ShapeConversion => ({
    type: typeof type === 'object' ? shapeOf(type.model) : type,
    collection,
    discriminator: discriminator && {
      ...discriminator,
      variants: discriminator.variants.map(({ name, model }) => [decode(name), shapeOf(model)]),
    },
    transforms: transforms?.map(call),
  });

  for (const model of document.models) {
    const { initial, renames, conversions, members, ...flags } = model.recipe;
    const table = <T, V>(items: T[] | undefined, entry: (item: T) => [string, V]) =>
      items && Object.fromEntries(items.map(entry));
    shapes.set(model.name, {
      ...flags,
      check: checkOf(planModel(model, document)),
      initial:
        initial &&
        (() => table(initial, ([property, value]) => [property, value === undefined ? UNDECIDED : decode(value)])!),
      renames: table(renames, (rename) => rename),
      conversions: table(conversions, (conversion) => [conversion.property, conversionOf(conversion)]),
      members: table(members, ({ name, method, get, set, inherited }) => [
        name,
        { method: method && call(method), get: get && call(get), set: set && call(set), inherited },
      ]),
    });
  }
  return instantiating(shapeOf(document.models[0].name)(), instanceSettings(document));
}
