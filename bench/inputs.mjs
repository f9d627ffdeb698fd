/** An object with the wide model's sixty keys, each with what `text`, `count` or `flag` gives. */
export function wideOf(text, count, flag) {
  const triples = Array.from({ length: 20 }, (_, index) => [
    [`text${index}`, text(index)],
    [`count${index}`, count(index)],
    [`flag${index}`, flag(index)],
  ]);
  return Object.fromEntries(triples.flat());
}

const order = {
  reference: 'ORD-204817',
  customer: 'Harbour Street Bakery',
  currency: 'EUR',
  isGift: false,
  note: 'Leave it at the side door.',
  address: { street: '14 Harbour Street', city: 'Bremen', postcode: '28195' },
  lines: [
    { sku: 'TEA-0042', quantity: 2, price: 4.5 },
    { sku: 'CUP-0007', quantity: 12, price: 3 },
    { sku: 'POT-0110', quantity: 1, price: 39.95 },
  ],
};
const signup = {
  name: 'Harbour Bakery',
  email: 'orders@example.com',
  password: 'correct horse 42',
  age: 34,
  acceptsTerms: true,
};
const wide = wideOf(
  (index) => `Answer number ${index}`,
  (index) => index * 7,
  (index) => index % 2 === 0,
);

/** For each model, an input without issues and one with three. */
export const inputs = {
  Order: [
    order,
    {
      ...order,
      customer: 'H',
      address: { ...order.address, postcode: '281' },
      lines: order.lines.with(1, { ...order.lines[1], quantity: 0 }),
    },
  ],
  Signup: [signup, { ...signup, name: 'H', email: 'orders@', age: 9 }],
  Wide: [wide, { ...wide, text3: 'x'.repeat(41), count9: -1, flag17: 'yes' }],
};
