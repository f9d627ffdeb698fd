import type { Fields } from '../../runtime/run.js';
import { isRecord } from '../../schema/json.js';
import { isFilled } from './blank.js';
import { object } from './object.js';
import { within, type Reader } from './reader.js';
import { anything, word } from './scalar.js';

/** One of several models, which the `discriminator` chooses. */
export const union = (discriminator: string, variants: NonNullable<Reader['variants']>): Reader => ({
  kind: 'union',
  discriminator,
  variants,
  read(given, place) {
    if (place.field && !isFilled(given)) return anything.read(undefined, place);
    if (!isRecord(given)) return anything.read(given, place);
    const members = place.names?.members(given, [discriminator]) ?? given;
    const tag = word.read(members[discriminator], { ...within(place, discriminator, []), findings: { issues: [] } });
    const variant = variants.find(([value]) => value === tag) ?? variants.find(([value]) => String(value) === tag);

    const own = variant?.[1].fields!(place);
    const chosen: Reader = { kind: 'choice', read: () => (variant ? variant[0] : tag) };
    const body = object(() => ({ ...own, [discriminator]: chosen })).read(given, place) as Fields;
    // Form libraries keep what was typed for another variant, and a card number must not travel with a bank transfer.
    for (const [, other] of own ? variants : []) {
      for (const name of Object.keys(other.fields!(place)))
        if (name !== discriminator && !own![name]) delete body[name];
    }
    return body;
  },
});
