import fc from 'fast-check';

const key = fc.constantFrom('a', 'b', 'c', 'a', 'b', 'c', 'd.e', 'f g', 'toString', '0', 'h[i]', 'ü', '');
const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom('', 'a,b', '1+1 & =%41', 'a\nb\r\nc\r', '\ud83d'),
);
const { object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: 'small' },
    fc.oneof(text, fc.double(), fc.boolean(), fc.date(), fc.constantFrom(null, undefined)),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('object'),
  ),
  object: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
}));

export const bodies = fc.sample(object, {
  seed: Number(process.env.PARITY_SEED ?? 1),
  numRuns: Number(process.env.PARITY_RUNS ?? 150),
});
