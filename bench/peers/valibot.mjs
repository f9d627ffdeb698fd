import * as v from 'valibot';
import { wideOf } from '../inputs.mjs';

const text = (min, max) => v.pipe(v.string(), v.minLength(min), v.maxLength(max));
const shaped = (pattern) => v.pipe(v.string(), v.regex(pattern));
const integer = (min, max) => v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));

export const Order = () =>
  v.object({
    reference: shaped(/^ORD-\d{6}$/),
    customer: text(2, 80),
    currency: v.picklist(['EUR', 'USD', 'GBP']),
    isGift: v.boolean(),
    note: v.nullish(v.pipe(v.string(), v.maxLength(300))),
    address: v.object({ street: text(3, 120), city: text(2, 80), postcode: shaped(/^\d{5}$/) }),
    lines: v.pipe(
      v.array(
        v.object({
          sku: shaped(/^[A-Z]{3}-\d{4}$/),
          quantity: integer(1, 99),
          price: v.pipe(v.number(), v.minValue(0)),
        }),
      ),
      v.minLength(1),
    ),
  });

export const Signup = () =>
  v.object({
    name: text(2, 80),
    email: v.pipe(v.string(), v.email()),
    password: v.pipe(v.string(), v.minLength(10), v.regex(/\d/)),
    age: v.pipe(v.number(), v.integer(), v.minValue(16)),
    acceptsTerms: v.literal(true),
  });

export const Wide = () =>
  v.object(
    wideOf(
      () => v.pipe(v.string(), v.maxLength(40)),
      () => integer(0, 1000),
      () => v.boolean(),
    ),
  );
