// What a field's transforms want to be sent, found by running those that crossed to the browser.
import { toFunction } from '../../expression/evaluate.js';
import type { ValueDescription } from '../../runtime/description.js';
import { undecided } from '../../runtime/undecided.js';
import type { Callback, Conversion } from '../../schema/document.js';
import { isBlank, isDate } from '../readers/blank.js';

type Samples = Partial<Record<ValueDescription['kind'], unknown>>;

const TEXT_SAMPLES: Samples = { boolean: true, integer: 12, number: 12, array: ['1', '2'] };
const JSON_SAMPLES: Samples = { array: [{ a: 1 }], object: { a: 1 }, union: { a: 1 }, map: { a: 1 }, json: { a: 1 } };

/** What the transforms make of a value, or nothing if they throw or only the server knows. */
function transformed(sent: unknown, transforms: Callback[]): unknown {
  try {
    let value = structuredClone(sent);
    for (const step of transforms)
      value = 'lifted' in step ? toFunction(step.lifted, () => undecided)({ value }) : undecided();
    return value;
  } catch {
    return undefined;
  }
}

/** Whether the transforms spoil a typed value and restore it from text, as `value === 'true'` and `value.split(',')` do. */
export function wantsText({ kind }: ValueDescription, transforms: Callback[]): boolean {
  const sample = TEXT_SAMPLES[kind];
  function restores(sent: unknown): boolean {
    const value = transformed(sent, transforms);
    return typeof value === typeof sample && String(value) === String(sample);
  }
  return sample !== undefined && !restores(sample) && restores(String(sample));
}

/** Likewise from JSON text, as `JSON.parse(value)` does. */
export function wantsJson({ kind }: ValueDescription, transforms: Callback[]): boolean {
  const sample = JSON_SAMPLES[kind];
  const restores = (sent: unknown) => JSON.stringify(transformed(sent, transforms)) === JSON.stringify(sample);
  return sample !== undefined && !restores(sample) && restores(JSON.stringify(sample));
}

/** Whether the transforms make a date of nearly any text, as `new Date(value)` does. */
export function guessesDate(transforms: Callback[] = []): boolean {
  const value = transformed('March 4', transforms);
  return isDate(value) && !isBlank(value);
}

/** Whether the rules may never see `""` for a value that is no text, since it is converted first. */
export function fillsBlank(
  { kind }: ValueDescription,
  conversion: Conversion | undefined,
  transforms: Callback[] | undefined,
): boolean {
  const isConverted = conversion?.type === 'number' || conversion?.type === 'boolean' || transforms !== undefined;
  return isConverted && ['integer', 'number', 'boolean', 'choice', 'date', 'datetime'].includes(kind);
}
