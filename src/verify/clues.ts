// A project's own functions say what they look for in their literals: `kind === 'company'`, `value.length > 8`.
import { mentionedNames } from '../expression/inspect.js';
import type { Callback, Field, Lifted, Model } from '../schema/document.js';
import type { Json } from '../schema/json.js';
import { conversionOf } from '../schema/recipe.js';
import type { Random } from './random.js';
import { matching } from './samples.js';

export interface Clues {
  values: Json[];
  /** Numbers that may be limits on a length. */
  sizes: number[];
}

/** The literals in a field's own functions, and in those of other fields that name it. */
export function cluesFor(model: Model, field: Field, random: Random): Clues {
  const relevant = model.fields.flatMap((other) =>
    functionsOf(model, other).filter((lifted) => other === field || mentionedNames(lifted).includes(field.property)),
  );
  const customArguments = field.rules.flatMap(({ custom, args }) => (custom && args) || []);
  const parts = partsOf([...relevant, customArguments]);
  const numbers = parts.filter((part) => typeof part === 'number');
  const matches = parts.flatMap((part) => {
    const { $regex, flags } = Object(part) as { $regex?: string; flags?: string };
    return $regex === undefined ? [] : matching($regex, flags, random);
  });
  const texts = [
    ...relevant.flatMap(mentionedNames),
    ...partsOf(customArguments).filter((part) => typeof part === 'string'),
  ];
  return { values: [...texts, ...matches, ...numbers.flatMap((n) => [n - 1, n, n + 1])], sizes: numbers };
}

export function functionsOf(model: Model, field: Field): Lifted[] {
  const callbacks: (Callback | undefined)[] = [
    ...field.rules.flatMap(({ test, validateIf }) => [test === undefined ? undefined : { lifted: test }, validateIf]),
    ...(conversionOf(model, field)?.transforms ?? []),
  ];
  return callbacks.flatMap((callback) => (callback && 'lifted' in callback ? [callback.lifted] : []));
}

function partsOf(json: Json): Json[] {
  return [json, ...(typeof json === 'object' && json !== null ? Object.values(json).flatMap(partsOf) : [])];
}
