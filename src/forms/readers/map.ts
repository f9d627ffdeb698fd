import { isFilled } from './blank.js';
import { member, UNREAD } from './object.js';
import { within, type Reader } from './reader.js';
import { anything } from './scalar.js';

/** An object whose keys are the user's. Blank entries are left out. */
export const map = (items: Reader): Reader => ({
  kind: 'map',
  items,
  read(given, place) {
    if (!isFilled(given)) return place.wanted ? {} : undefined;
    // React Hook Form makes an array where the keys are numbers.
    if (typeof given !== 'object' || 'toJSON' in given!) return anything.read(given, place);
    const entries = Object.entries(place.names?.members(given!, []) ?? given!).flatMap(([key, item]) => {
      const stored = place.before.map((record) => member(record, key));
      const value = UNREAD.test(key) ? undefined : items.read(item, within(place, key, stored));
      return value === undefined ? [] : [[key, value]];
    });
    return Object.fromEntries(entries);
  },
});
