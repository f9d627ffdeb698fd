// Decides which rules run, under which groups and in which order. Codegen prints a plan and the client runs one.
import type { Callback, Document, Field, Model, Rule, ValidationSettings } from '../schema/document.js';
import { conversionOf, holdsCode, initialOf, memberOf } from '../schema/recipe.js';
import { isAuthored } from './authored.js';
import { ALWAYS, either, guardOf, isSameGuard, NEVER, unless, type Guard } from './guard.js';
import { libraryOf } from './names.js';
import { deferredSourceOf, mayBeUndecided } from './undecided-values.js';
import { LENGTH_VARIANTS, messageKey, stageOf, type Stage } from './stage.js';

export interface ModelPlan {
  model: Model;
  /** Where the model has any rule at all. */
  guard: Guard;
  /** The properties that `whitelist` lets through. */
  allowed: { property: string; guard: Guard }[];
  /** The titles that `@Field` gives. */
  labels: [wire: string, title: string][];
  fields: FieldPlan[];
}

export interface FieldPlan {
  field: Field;
  /** Where the field takes its turn at this point. */
  guard: Guard;
  /** The project's own code has a part in the field's value or its rules, so it may throw or be the server's to decide. */
  runsCode?: true;
  conditions: RulePlan[];
  presence: RulePlan[];
  rules: RulePlan[];
  nested: RulePlan[];
}

export interface RulePlan {
  rule: Rule;
  /** Absent where the rule applies whenever its field does. */
  guard?: Guard;
  message: string | Callback | { byLength: [string, string, string] };
  /** The model's author wrote the message. */
  authored?: true;
  /**
   * The test needs a library, which is not worth loading since only the server knows what becomes of a value that is
   * sent. Like every such test it fails for `undefined` and `null`, and any other value is deferred.
   */
  withoutLibrary?: true;
}

export function planModel(model: Model, document: Document): ModelPlan {
  const guardOfAll = (rules: Rule[]) => either(rules.map((rule) => guardOf(rule, document.validation)));
  const byKey = new Map(model.fields.map((field) => [field.key, field]));
  const turns = new Map<string, number>();

  const fields = model.sequence.flatMap((key): FieldPlan[] => {
    const field = byKey.get(key)!;
    const turn = turns.get(key) ?? 0;
    turns.set(key, turn + 1);
    // The server takes a field where the first of its active rules was registered.
    const guard = unless(
      guardOfAll(field.rules.filter((rule) => (rule.turn ?? 0) === turn)),
      guardOfAll(field.rules.filter((rule) => (rule.turn ?? 0) < turn)),
    );
    return isSameGuard(guard, NEVER) ? [] : [planField(model, field, guard, document)];
  });

  return {
    model,
    guard: guardOfAll(model.fields.flatMap((field) => field.rules)),
    allowed: model.fields.map(({ property, rules }) => ({ property, guard: guardOfAll(rules) })),
    labels: model.fields.flatMap(({ wire, hints }): ModelPlan['labels'] => (hints?.title ? [[wire, hints.title]] : [])),
    fields,
  };
}

/** Where a rule applies, given that a class's own rules replace those that it inherits. */
export function effectiveGuard(rule: Rule, siblings: Rule[], settings: ValidationSettings): Guard {
  if (!rule.inherited) return guardOf(rule, settings);
  const rivals = siblings.filter((other) => !other.inherited && stageOf(other) === stageOf(rule));
  return unless(guardOf(rule, settings), either(rivals.map((rival) => guardOf(rival, settings))));
}

function planField(model: Model, field: Field, fieldGuard: Guard, document: Document): FieldPlan {
  const isServersValue = deferredSourceOf(model, field.property, document) !== undefined;
  const stage = (wanted: Stage) =>
    field.rules
      .filter((rule) => stageOf(rule) === wanted)
      .map((rule): RulePlan => {
        const guard = effectiveGuard(rule, field.rules, document.validation);
        const isOwn = !isSameGuard(guard, fieldGuard) && !isSameGuard(guard, ALWAYS);
        const authored = isAuthored(field, rule) || undefined;
        const withoutLibrary = (isServersValue && needsLibrary(rule)) || undefined;
        return { rule, message: messageOf(rule, document), guard: isOwn ? guard : undefined, authored, withoutLibrary };
      });
  return {
    field,
    guard: fieldGuard,
    runsCode: runsCode(model, field, document) || undefined,
    conditions: stage('condition'),
    presence: stage('presence'),
    rules: stage('check'),
    nested: stage('nested'),
  };
}

const needsLibrary = ({ type, custom, server }: Rule) => !custom && !server && (libraryOf(type) ?? 'core') !== 'core';

function runsCode(model: Model, field: Field, document: Document): boolean {
  const conversion = conversionOf(model, field);
  return (
    field.rules.some(holdsCode) ||
    initialOf(model, field.property)?.length === 1 ||
    Boolean(memberOf(model, field) || conversion?.transforms) ||
    mayBeUndecided(conversion, document)
  );
}

export function messageOf(rule: Rule, { messages }: Document): RulePlan['message'] {
  const lookUp = (key: string) => (Object.hasOwn(messages, key) ? messages[key] : undefined);
  if (rule.message !== undefined) return rule.message;
  if (rule.custom || rule.server) return { server: true };
  if (rule.type === 'isLength') {
    const [short, long, range] = LENGTH_VARIANTS.map((variant) => lookUp(messageKey(rule, variant)));
    if (short && long && range) return { byLength: [short, long, range] };
  }
  return lookUp(messageKey(rule)) ?? { server: true };
}
