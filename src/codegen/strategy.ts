// Chooses the cheapest code that is still exact. The runtime's general parts serve whatever does not qualify.
import { needsInstances } from '../rules/needs-instances.js';
import type { FieldPlan, ModelPlan, RulePlan } from '../rules/plan.js';
import { formatMessage } from '../runtime/message.js';
import type { Document, Model } from '../schema/document.js';
import { conversionOf, initialOf } from '../schema/recipe.js';
import { searchBy } from '../schema/search-by.js';
import { asTagged, decodeData, type Value } from '../schema/value.js';
import { LENGTH_TOKENS, lengthLimits } from './print-length.js';

/** A rule's finished message, if it is the same for every input and in every time zone. */
export function fixedMessage({ rule, message }: RulePlan, property: string, targetName: string): string | undefined {
  if (typeof message !== 'string') return undefined;
  if (message.includes('$constraint') && JSON.stringify(rule.args ?? []).includes('"$date"')) return undefined;
  try {
    const text = formatMessage(message, {
      value: undefined,
      constraints: (rule.args ?? []).map(decodeData),
      property,
      targetName,
    });
    return text.includes('$value') ? undefined : text;
  } catch {
    // An argument that cannot be printed throws on the server too, but only when the rule fails.
    return undefined;
  }
}

/** Whether a field's rules can be plain `if` statements, with no need for `checkField`. */
export function isInline(plan: FieldPlan, model: Model, document: Document): boolean {
  if (!inlineFields.has(plan)) inlineFields.set(plan, canInline(plan, model, document));
  return inlineFields.get(plan)!;
}

const inlineFields = new WeakMap<FieldPlan, boolean>();

function canInline(plan: FieldPlan, model: Model, document: Document): boolean {
  const { field, runsCode, presence, rules, nested } = plan;
  const tests = [...presence, ...rules];
  function isFixed(step: RulePlan): boolean {
    const { rule, message } = step;
    if (typeof message === 'object' && 'byLength' in message) {
      const hasTokens = `${field.property}${message.byLength.join().replace(LENGTH_TOKENS, '')}`.includes('$');
      return !hasTokens && lengthLimits(rule) !== undefined;
    }
    return rule.type !== 'isNotEmptyObject' && fixedMessage(step, field.property, model.className) !== undefined;
  }
  return (
    !runsCode &&
    isAlwaysKnown(plan, model, document) &&
    (nested.length === 0 || nestsPlainly(plan, model, document)) &&
    new Set(tests.map(({ rule }) => rule.type)).size === tests.length &&
    [...tests, ...nested].every(isFixed)
  );
}

/** Whether the runtime's `nested` will do. It is kept small, as nearly every bundle holds it. */
function nestsPlainly(plan: FieldPlan, model: Model, { validation }: Document): boolean {
  const [first, second] = plan.nested;
  return (
    !second && first!.rule.context === undefined && !validation.skipNullProperties && !mayBeCollection(plan, model)
  );
}

/** Whether the field can hold a Set or a Map, from its type, its default or a setter. */
function mayBeCollection({ field }: FieldPlan, model: Model): boolean {
  const { type, collection } = conversionOf(model, field) ?? {};
  const { members = [] } = model.recipe;
  const initial = initialOf(model, field.property);
  const hasObjectDefault = initial !== undefined && !isPrimitive(initial[1]);
  return Boolean(collection) || type === 'set' || type === 'map' || hasObjectDefault || members.some(({ set }) => set);
}

/** Whether the browser has the field's value for every input. */
function isAlwaysKnown({ field }: FieldPlan, model: Model, { models }: Document): boolean {
  const { type, collection, transforms, discriminator } = conversionOf(model, field) ?? {};
  const hasSetters = () => models.some(({ recipe }) => recipe.members?.some(({ get, set }) => get || set));
  return (
    initialOf(model, field.property)?.length !== 1 &&
    !transforms &&
    type !== 'server' &&
    type !== 'opaque' &&
    collection !== 'map' &&
    !((typeof type === 'object' || discriminator) && hasSetters())
  );
}

/** A default that destructuring can supply. */
const isPrimitive = (value: Value | undefined) =>
  value !== undefined && (typeof value !== 'object' || value === null || '$undefined' in value);

const plansFor = searchBy(({ field }: FieldPlan) => field.property);

/** Whether rules can read the input itself, because no instance would differ from it in a way that they can see. */
export function readsInputDirectly(plans: ModelPlan[], document: Document): boolean {
  return (
    !needsInstances(plans, document) &&
    plans.every(({ model, fields }) => {
      const inline = (property: string) => plansFor(fields, property).every((plan) => isInline(plan, model, document));
      return (model.recipe.initial ?? []).every(
        ([property, value]) => isPrimitive(value) && (asTagged(value) !== undefined || inline(property)),
      );
    })
  );
}

/** Whether rules that read the input directly can also do without `fullValidator`. */
export function isPlain(plans: ModelPlan[], document: Document): boolean {
  return (
    !document.validation.groups &&
    plans.every(
      ({ model, labels, fields }) => labels.length === 0 && fields.every((plan) => isInline(plan, model, document)),
    )
  );
}
