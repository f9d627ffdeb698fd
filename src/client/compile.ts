// Turns a document into the same runtime structures that codegen prints, as closures.
import { holds, type Guard } from '../rules/guard.js';
import { instanceSettings, planModel, type FieldPlan, type ModelPlan, type RulePlan } from '../rules/plan.js';
import { isPresent, type ConditionSpec, type FieldSpec, type RuleSpec } from '../runtime/field-spec.js';
import { checkField } from '../runtime/field.js';
import { fullValidator } from '../runtime/full-validator.js';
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
import type { Validator } from '../runtime/types.js';
import { UNDECIDED, undecided } from '../runtime/undecided.js';
import type { Callback, Conversion, Document, Model } from '../schema/document.js';
import { conversionOf } from '../schema/recipe.js';
import { dataDecoder, visitValue, type Value } from '../schema/value.js';
import type { Libraries } from './libraries.js';
import { quickTest } from './quick-test.js';
import { canReadDirectly, readDirectly } from './read-directly.js';

export function compile<T>(document: Document, libraries: Libraries): Validator<T> {
  const plans = document.models.map((model) => planModel(model, document));
  const isDirect = canReadDirectly(plans, document);
  // No rule would notice the stripped keys, and the input must stay as it is.
  const settings = isDirect ? { ...document.validation, whitelist: undefined } : document.validation;
  const shapes = new Map<string, Shape>();
  const shapeOf = (name: string) => () => shapes.get(name)!;
  const applies = (guard: Guard | undefined) => guard && ((run: Run) => holds(guard, run.groups));

  const call = (callback: Callback) => ('lifted' in callback ? libraries.lifted(callback.lifted) : undecided);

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
    const test = libraries.check(rule.type);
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
    checkNested: nested.length > 0 ? checkNested(conversionOf(model, field)?.type) : undefined,
  });

  function checkNested(type: Conversion['type']): CheckModel {
    if (!isDirect || typeof type !== 'object') return checkInstance;
    return (object, run) => shapes.get(type.model)!.check(object, run);
  }

  function checkOf({ model, guard, allowed, labels, fields }: ModelPlan): CheckModel {
    const steps = fields.map((plan) => {
      const spec = fieldSpec(plan, model);
      return { guard: plan.guard, spec, passes: quickTest(spec) };
    });
    const titles = Object.fromEntries(labels);
    return (object, run) => {
      if (!holds(guard, run.groups)) return withoutRules(object, run);
      if (settings.whitelist)
        whitelist(
          object,
          run,
          allowed.map((entry) => holds(entry.guard, run.groups) && entry.property),
        );
      label(run, titles);
      for (const step of steps)
        if (!step.passes?.(object) && holds(step.guard, run.groups)) checkField(object, run, step.spec);
    };
  }

  const shapeConversion = ({ type, throws, collection, discriminator, transforms }: Conversion): ShapeConversion => ({
    type: throws ? 'throws' : typeof type === 'object' ? shapeOf(type.model) : type,
    collection,
    discriminator: discriminator && {
      ...discriminator,
      variants: discriminator.variants.map(({ name, model }) => [decode(name), shapeOf(model)]),
    },
    transforms: transforms?.map(call),
  });

  for (const plan of plans) {
    const { model } = plan;
    const { initial, renames, conversions, members, ...flags } = model.recipe;
    const table = <T, V>(items: T[] | undefined, entry: (item: T) => [string, V]) =>
      items && Object.fromEntries(items.map(entry));
    shapes.set(model.name, {
      ...flags,
      check: checkOf(plan),
      initial:
        initial &&
        (() => table(initial, ([property, value]) => [property, value === undefined ? UNDECIDED : decode(value)])!),
      renames: table(renames, (rename) => rename),
      conversions: table(conversions, (conversion) => [conversion.property, shapeConversion(conversion)]),
      members: table(members, ({ name, method, get, set, inherited }) => [
        name,
        { method: method && call(method), get: get && call(get), set: set && call(set), inherited },
      ]),
    });
  }
  const root = shapes.get(document.models[0].name)!;
  return fullValidator(
    isDirect ? readDirectly(root.check, document) : instantiating(root, instanceSettings(document)),
    settings,
  );
}
