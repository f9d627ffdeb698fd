import type { Choice, ValueDescription } from '../../runtime/description.js';
import { readDate, writeDate } from './date.js';
import { isDate } from './entries.js';
import { readNumber } from './number.js';
import type { Reading, ReadingOptions } from './reading.js';

const TICKED = /^(on|true|1|yes)$/i;
const UNTICKED = /^(off|false|0|no)$/i;

export const isText = ({ kind }: ValueDescription): boolean => ['text', 'email', 'url', 'tel'].includes(kind);

/** Converts one value that is not blank. What fits no conversion stays as it is, for the validator to refuse. */
export function readScalar(value: unknown, described: ValueDescription, options: ReadingOptions): Reading {
  const { kind } = described;
  if (isDate(value)) return { value: writeDate(value, kind, options) };
  if (typeof value === 'object') return { value: asJson(value) };
  if (described.kind === 'choice') return { value: chosen(value, described.choices) };
  if (kind === 'boolean') return { value: asBoolean(value) };
  if (typeof value === 'number' && !Number.isFinite(value)) return { problem: 'inexactNumber' };
  if (typeof value !== 'string')
    return { value: typeof value === 'number' && isText(described) ? String(value) : value };
  if (kind === 'number' || kind === 'integer') return readNumber(value, options);
  if (kind === 'date' || kind === 'datetime') return readDate(value, kind, options);
  return { value: kind === 'json' ? parsed(value) : value };
}

function asBoolean(value: unknown): unknown {
  const text = String(value).trim();
  return TICKED.test(text) || (UNTICKED.test(text) ? false : value);
}

function chosen(value: unknown, choices: Choice[]): unknown {
  const matching = (text: string) => choices.find((choice) => String(choice.value) === text);
  if (choices.some((choice) => choice.value === value)) return value;
  // The second is a checkbox for `@IsBooleanString`.
  return (matching(String(value)) ?? matching(String(asBoolean(value))))?.value ?? value;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** An object as the server will receive it. */
const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
