import type { Path } from '../../runtime/types.js';
import { isFilled } from './blank.js';
import { noteGaps } from './gaps.js';
import { within, type Reader } from './reader.js';

/** Blank items are left out. A list that `needsItems` is not sent empty where it can be left out or cleared. */
export const list = (items: Reader, needsItems?: boolean): Reader => ({
  kind: 'array',
  items,
  read(given, place) {
    const { names, field, wanted, tickable } = place;
    const rows = place.before.flat();
    const indexes: Path = [];
    const body: unknown[] = [];
    for (const [index, item] of names?.items(given) ?? (Array.isArray(given) ? given : [given]).entries()) {
      const value = items.read(item, within(place, index, rows.length ? [rows[index as number], ...rows] : rows));
      // Form libraries give `false` for a group of checkboxes with none ticked.
      if (value !== undefined && (given !== false || items.kind === 'boolean')) {
        if (index !== body.length) noteGaps(place, indexes);
        indexes.push(index);
        body.push(value);
      }
    }
    // Blank rows are no answer, unless one is wanted: their issues then land on their inputs.
    if (!field || wanted || (body.length && isFilled(given))) return body;
    if (needsItems && field.nullable) return tickable && place.initial ? null : undefined;
    if (tickable || (!needsItems && Array.isArray(given) && !given.length)) return [];
  },
});
