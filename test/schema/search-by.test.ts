import fc from 'fast-check';
import { searchBy } from '../../src/schema/search-by.js';

test('a search gives what a filter gives, in short lists and in long ones', () => {
  const key = fc.constantFrom('a', 'b', 'c', '', '__proto__');
  const search = searchBy((item) => item.key);
  const list = fc.array(fc.record({ key, id: fc.nat() }), { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(list, fc.array(key), (items, keys) => {
      for (const wanted of keys) expect(search(items, wanted)).toEqual(items.filter((item) => item.key === wanted));
    }),
    { seed: 1 },
  );
});

test('a long list is read once, however often it is searched', () => {
  const keyOf = jest.fn(String);
  const search = searchBy(keyOf);
  const list = Array.from({ length: 1000 }, (_, index) => index);
  expect(list.flatMap((item) => search(list, String(item)))).toEqual(list);
  expect(keyOf.mock.calls.length).toBeLessThanOrEqual(2 * list.length);
});
