// Turns a document into the data that the runtime's interpreter reads.
import { holds, type Guard } from '../rules/guard.js';
import { visitedModels } from '../rules/plain-input.js';
import { planModel, type FieldPlan, type ModelPlan, type RulePlan } from '../rules/plan.js';
import { fromCopy } from '../runtime/convert/source.js';
import { isPresent } from '../runtime/deferral.js';
import type { ConditionSpec, FieldSpec, RuleSpec } from '../runtime/interpreter/field-spec.js';
import { checkField } from '../runtime/interpreter/field.js';
import { instance, makeOf } from '../runtime/interpreter/instantiate.js';
import type { Shape, ShapeConversion } from '../runtime/interpreter/shape.js';
import { byLength } from '../runtime/message.js';
import { own } from '../runtime/own.js';
import type { Fields, Run } from '../runtime/run.js';
import { screen, type Visit } from '../runtime/screen.js';
import { label } from '../runtime/translate.js';
import type { Validator } from '../runtime/types.js';
import { UNDECIDED, undecided } from '../runtime/undecided.js';
import { checkInstance, whitelist, withoutRules } from '../runtime/unknown-keys.js';
import { validatorOf } from '../runtime/validator.js';
import type { Callback, Conversion, Document, Model } from '../schema/document.js';
import { dataDecoder, visitValue, type Value } from '../schema/value.js';
import type { Libraries } from './libraries.js';
import { quickTest } from './quick-test.js';

export function compile<T>(document: Document, libraries: Libraries): Validator<T> {
  const plans = document.models.map((model) => planModel(model, document));
  const settings = { ...document.validation, ...document.transform };
  const isCopied = changesInput(document);
  const shapes = new Map<string, Shape>();
  const visitors = new Map<string, Visit>();
  const visitorOf =
    (name: string): Visit =>
    (input, run, skipsRules) =>
      visitors.get(name)!(input, run, skipsRules);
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

  function testOf({ rule, withoutLibrary }: RulePlan): RuleSpec['test'] {
    if (rule.server) return undefined;
    if (rule.test !== undefined) return call({ lifted: rule.test });
    if (withoutLibrary) return (value) => value !== undefined && value !== null && undecided();
    const test = libraries.check(rule.type);
    // Decoded apart from those that an issue shows, since a format's library adds its defaults to the options.
    const [first, second] = (rule.args ?? []).map(decode);
    return (value) => test(value, first, second);
  }

  function ruleSpec(step: RulePlan): RuleSpec {
    const { rule, guard, message, authored } = step;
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
      authored,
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

  function checkOf({ model, guard, allowed, labels, fields }: ModelPlan, visits?: Record<string, Visit>) {
    const steps = fields.map((plan) => {
      const spec = fieldSpec(plan, model);
      const visit = own(visits, spec.property);
      return { guard: plan.guard, spec, passes: quickTest(spec), visit };
    });
    const titles = Object.fromEntries(labels);
    return (object: Fields, run: Run, isInput = false): void => {
      if (!holds(guard, run.groups)) return withoutRules(isInput ? {} : object, run);
      if (settings.whitelist && !isInput)
        whitelist(
          object,
          run,
          allowed.map((entry) => holds(entry.guard, run.groups) && entry.property),
        );
      label(run, titles);
      for (const step of steps)
        if (!step.passes?.(object) && holds(step.guard, run.groups))
          checkField(object, run, step.spec, isInput ? step.visit : undefined);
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
    const visited = visitedModels(plan, document);
    const visits = visited && Object.fromEntries(Array.from(visited, ([key, name]) => [key, visitorOf(name)]));
    const check = checkOf(plan, visits);
    const shape: Shape = {
      ...flags,
      check,
      initial:
        initial &&
        (() => table(initial, ([property, value]) => [property, value === undefined ? UNDECIDED : decode(value)])!),
      renames: table(renames, (rename) => rename),
      conversions: table(conversions, (conversion) => [conversion.property, shapeConversion(conversion)]),
      members: table(members, ({ name, method, get, set, inherited }) => [
        name,
        { method: method && call(method), get: get && call(get), set: set && call(set), inherited },
      ]),
    };
    shapes.set(model.name, shape);
    const make = makeOf(shape);
    visitors.set(model.name, (input, run, skipsRules) => {
      const object = visits ? input : ((isCopied ? fromCopy(make, input, run) : make(input, run)) as Fields);
      if (!skipsRules) check(object, run, Boolean(visits));
      if (visits) screen(run, input, visits);
    });
  }
  return validatorOf(visitors.get(document.models[0].name)!, settings);
}

/** Whether `plainToInstance` can change its input for these models, by dropping a discriminator or in a transform. */
function changesInput({ models }: Document): boolean {
  return models.some(({ recipe }) =>
    recipe.conversions?.some(
      ({ discriminator, transforms }) =>
        (discriminator && !discriminator.keep) || transforms?.some((step) => 'lifted' in step),
    ),
  );
}
