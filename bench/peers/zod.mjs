import * as z from 'zod';
import { wideOf } from '../inputs.mjs';

const text = (min, max) => z.string().min(min).max(max);

export const Order = () =>
  z.object({
    reference: z.string().regex(/^ORD-\d{6}$/),
    customer: text(2, 80),
    currency: z.enum(['EUR', 'USD', 'GBP']),
    isGift: z.boolean(),
    note: z.string().max(300).nullish(),
    address: z.object({ street: text(3, 120), city: text(2, 80), postcode: z.string().regex(/^\d{5}$/) }),
    lines: z
      .array(
        z.object({
          sku: z.string().regex(/^[A-Z]{3}-\d{4}$/),
          quantity: z.int().min(1).max(99),
          price: z.number().min(0),
        }),
      )
      .min(1),
  });

export const Signup = () =>
  z.object({
    name: text(2, 80),
    email: z.email(),
    password: z.string().min(10).regex(/\d/),
    age: z.int().min(16),
    acceptsTerms: z.literal(true),
  });

export const Wide = () =>
  z.object(
    wideOf(
      () => z.string().max(40),
      () => z.int().min(0).max(1000),
      () => z.boolean(),
    ),
  );
