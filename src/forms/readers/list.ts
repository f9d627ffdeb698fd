import type { Path } from '../../runtime/types.js';
import { isFilled } from './blank.js';
import { noteGaps } from './gaps.js';
import { within, type Reader } from './reader.js';

/** Blank items are left out. */
export const list = (items: Reader): Reader => ({
  kind: 'array',
  items,
  read(given, place) {
    const rows = place.before.flat();
    const indexes: Path = [];
    const body: unknown[] = [];
    for (const [index, item] of place.names?.items(given) ?? (Array.isArray(given) ? given : [given]).entries()) {
      const value = items.read(item, within(place, index, [rows[index as number], ...rows]));
      // Form libraries give `false` for a group of checkboxes with none ticked.
      if (value !== undefined && (given !== false || items.kind === 'boolean')) {
        if (index !== body.length) noteGaps(place, indexes);
        indexes.push(index);
        body.push(value);
      }
    }
    if (body.length || !place.field || place.wanted || place.tickable) return body;
  },
});

/** For a list that need not be sent, where blank rows are no answer. One that `needsItems` is cleared with `null`. */
export const optionalList = (items: Reader, needsItems?: boolean): Reader => ({
  ...list(items),
  read(given, place) {
    const { field, wanted, tickable, initial } = place;
    const body = list(items).read(given, place) as unknown[] | undefined;
    if (wanted || (body?.length && isFilled(given))) return body;
    if (needsItems && field!.nullable) return tickable && initial ? null : undefined;
    if (tickable || (!needsItems && Array.isArray(given) && given.length === 0)) return [];
  },
});
