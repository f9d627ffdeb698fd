// Which code could notice that a property has another value, or that it is gone. Code on the server could notice anything.
import { readsParameter } from '../../expression/inspect.js';
import { nodesOf } from '../../expression/tree.js';
import { stageOf } from '../../rules/stage.js';
import type { Callback, Document, Lifted, Rule, ValidationSettings } from '../../schema/document.js';
import { fieldOf } from '../../schema/recipe.js';
import { functionsIn } from '../../schema/value.js';
import { holdersOf, type Side } from '../pairs.js';

export const unknownKeysUnder = ({ whitelist, forbidNonWhitelisted }: ValidationSettings) =>
  !whitelist ? 'kept' : forbidNonWhitelisted ? 'refused' : 'stripped';

/** Whether the value can decide a rule on another field, of this model or of one that holds it. */
export function isObserved(side: Side, property: string, seen = new Set<string>()): boolean {
  const { model } = side;
  const isRead = (name: string, but?: string) =>
    model.fields.some((field) => field.property !== but && field.rules.some((rule) => readsSibling(rule, name)));
  const hasActiveMember = model.recipe.members?.some(({ name, set }) => set || fieldOf(model, name) || isRead(name));
  if (hasActiveMember || isRead(property, property)) return true;
  return holdersOf(side).some(({ parent, conversion: { property: holder, transforms } }) => {
    const key = `${parent.model.name}.${holder}`;
    if (seen.has(key)) return false;
    const looksInside = fieldOf(parent.model, holder)?.rules.some((rule) => readsInside(rule, holder));
    return transforms || looksInside || isObserved(parent, holder, seen.add(key));
  });
}

function readsSibling({ type, custom, server, withheld, test, validateIf }: Rule, property: string): boolean {
  if (validateIf && (!('lifted' in validateIf) || readsParameter(validateIf.lifted, 0, property))) return true;
  if (server) return Boolean(custom || withheld) || type === 'conditionalValidation';
  return test !== undefined && (custom ? readsParameter(test, 1, 'object') : readsParameter(test, 0, property));
}

function readsInside(rule: Rule, own: string): boolean {
  const { type, custom, server, test, validateIf, args = [] } = rule;
  const readsValue = test !== undefined && readsParameter(test, 1);
  const looksAtValues = type === 'isNotEmptyObject' && JSON.stringify(args).includes('"nullable":false');
  return (
    Boolean(custom || server || validateIf || readsValue || looksAtValues || functionsIn(args).length > 0) ||
    readsSibling(rule, own)
  );
}

const liftedOf = (callbacks: (Callback | undefined)[]): Lifted[] =>
  callbacks.flatMap((callback) => (callback && 'lifted' in callback ? [callback.lifted] : []));
const rulesIn = ({ models }: Document) => models.flatMap(({ fields }) => fields).flatMap(({ rules }) => rules);
const transformsIn = ({ models }: Document) =>
  liftedOf(models.flatMap(({ recipe }) => recipe.conversions ?? []).flatMap(({ transforms = [] }) => transforms));

/** Whether something can tell a key whose value is undefined from none. `@IsNotEmptyObject` minds only one that is lost. */
export function noticesKeys(document: Document, that: 'appear' | 'vanish'): boolean {
  const rules = rulesIn(document);
  if (that === 'vanish' && rules.some(({ type }) => type === 'isNotEmptyObject')) return true;
  const members = document.models.flatMap(({ recipe }) => recipe.members ?? []);
  const functions = [
    ...rules.flatMap(({ test, args = [] }) => [test ?? null, ...functionsIn(args)]),
    ...liftedOf([
      ...rules.map(({ validateIf }) => validateIf),
      ...members.flatMap((it) => [it.get, it.set, it.method]),
    ]),
    ...transformsIn(document),
  ];
  return functions
    .flatMap((lifted) => nodesOf(lifted))
    .some(([operation, ...operands]) => {
      const names = operands.slice(0, 2).filter((operand) => typeof operand === 'string');
      return ['in', '...', 'import'].includes(operation) || names.some((name) => KEY_READERS.test(name));
    });
}

const KEY_READERS = /^(Object\.|Reflect\.|hasOwnProperty$|isNotEmptyObject$)/;

/** A transform that reaches the raw input can write to it, or hand one object to two fields. */
export const reachesInput = (transform: Lifted): boolean => readsParameter(transform, 0, 'obj');
export const someTransformReachesInput = (document: Document): boolean => transformsIn(document).some(reachesInput);

/** A nested object loses its unknown keys when its turn comes, so code that looks at it sees whether it has come. */
export function seesStripping(document: Document): boolean {
  if (unknownKeysUnder(document.validation) !== 'stripped') return false;
  return document.models.some((model) =>
    model.fields.some(
      ({ rules, property }) =>
        rules.some((rule) => stageOf(rule) === 'nested') &&
        (someTransformReachesInput(document) ||
          isObserved({ document, model }, property) ||
          model.fields.some((field) => field.rules.filter((rule) => stageOf(rule) === 'nested').length > 1)),
    ),
  );
}
