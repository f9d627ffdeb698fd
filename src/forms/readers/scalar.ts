import type { Choice } from '../../runtime/description.js';
import { isBlank, isFile } from './blank.js';
import type { Place, Reader } from './reader.js';

/** A reader of one value. `convert` gets it unless it is blank, or a file, which JSON cannot hold. */
export const scalar = (kind: Reader['kind'], convert: (value: unknown, place: Place) => unknown): Reader => ({
  kind,
  read(given, place) {
    const value = place.names ? place.names.one(given, kind, place) : given;
    if (!isBlank(value) && !isFile(value)) return convert(value, place);
    if (!place.wanted) return;
    // Spaces can be a password, so they stay. A required number has no blank, and is judged as missing.
    if (kind === 'text') return typeof value === 'string' ? value : '';
    if (!place.field!.required) return '';
  },
});

/** An object, such as a `Date`, as the server will receive it. It is a copy, which further typing cannot change. */
export const asSent = (value: unknown): unknown =>
  typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value;

export const anything = /* @__PURE__ */ scalar('any', asSent);

export const text = /* @__PURE__ */ scalar('text', (value) => (typeof value === 'number' ? `${value}` : asSent(value)));

export const json = /* @__PURE__ */ scalar('json', (value) => {
  try {
    if (typeof value === 'string') return JSON.parse(value);
  } catch {
    // The rules refuse the text.
  }
  return asSent(value);
});

function asBoolean(value: unknown): unknown {
  const word = String(value).trim();
  return /^(on|true|1|yes)$/i.test(word) || (!/^(off|false|0|no)$/i.test(word) && value);
}

const answer = /* @__PURE__ */ scalar('boolean', (value) => asBoolean(asSent(value)));

/**
 * Reads "on", "1", "true", "yes" and their opposites. An empty value is a list or radio group with nothing picked, which
 * is not a "no".
 */
export const checkbox: Reader = {
  kind: 'boolean',
  read: (given, place) => (given === undefined && (place.wanted || place.tickable) ? false : answer.read(given, place)),
};

/** For choices that are not all text, which `word` reads. */
export const choice = (choices: Choice['value'][]): Reader =>
  scalar('choice', (given) => {
    const value = asSent(given);
    const matching = (wanted: unknown) => choices.find((each) => String(each) === String(wanted));
    // The second is a checkbox for `@IsBooleanString`.
    return choices.includes(value as string) ? value : (matching(value) ?? matching(asBoolean(value)) ?? value);
  });

/** A choice among words, such as the members of most enums. */
export const word = /* @__PURE__ */ scalar('choice', asSent);
