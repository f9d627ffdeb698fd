import * as v from 'valibot';

const number = (...rules) => v.pipe(v.unknown(), v.toNumber(), ...rules);

export const Signup = () =>
  v.pipe(
    v.object({
      name: v.pipe(v.string(), v.trim(), v.minLength(2), v.maxLength(80)),
      email: v.pipe(v.string(), v.trim(), v.email()),
      password: v.pipe(v.string(), v.minLength(10), v.regex(/\d/)),
      passwordAgain: v.string(),
      kind: v.optional(v.picklist(['personal', 'company']), 'personal'),
      vatNumber: v.optional(v.string()),
      newsletter: v.boolean(),
    }),
    v.forward(
      v.check(({ password, passwordAgain }) => password === passwordAgain),
      ['passwordAgain'],
    ),
    v.forward(
      v.check(({ kind, vatNumber = '' }) => kind !== 'company' || /^[A-Z]{2}[0-9A-Z]{8,12}$/.test(vatNumber)),
      ['vatNumber'],
    ),
  );

export const Invoice = () =>
  v.object({
    customerId: v.pipe(v.string(), v.uuid()),
    dueOn: v.pipe(v.string(), v.toDate()),
    note: v.nullish(v.pipe(v.string(), v.maxLength(300))),
    lines: v.pipe(
      v.array(
        v.object({
          description: v.pipe(v.string(), v.minLength(1), v.maxLength(120)),
          quantity: number(v.integer(), v.minValue(1)),
          price: number(v.minValue(0)),
        }),
      ),
      v.minLength(1),
    ),
  });

export const Search = () =>
  v.object({
    q: v.nullish(v.pipe(v.string(), v.maxLength(100))),
    page: v.optional(number(v.integer(), v.minValue(1)), 1),
    limit: v.optional(number(v.integer(), v.minValue(1), v.maxValue(100)), 20),
    maxPrice: v.nullish(number(v.minValue(0))),
    sort: v.optional(v.picklist(['newest', 'price', 'name']), 'newest'),
  });
