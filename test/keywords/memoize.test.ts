import { memoize } from '../../src/keywords/memoize.js';

test('equal JSON is computed once', () => {
  const compute = jest.fn(({ limits }) => ({ limits }));
  const once = memoize(compute);
  expect(once({ limits: [1] })).toBe(once({ limits: [1] }));
  expect(once({ limits: [2] })).toEqual({ limits: [2] });
  expect(compute).toHaveBeenCalledTimes(2);
});

test('a result outlives a change to its input', () => {
  const once = memoize(({ limits }) => ({ limits }));
  const input = { limits: [1] };
  once(input);
  input.limits.push(2);
  expect(once({ limits: [1] })).toEqual({ limits: [1] });
});

test('inputs with one gist share a result', () => {
  const once = memoize(
    ({ limit }) => ({ limit }),
    ({ limit }) => limit,
  );
  expect(once({ limit: 1, name: 'a' })).toBe(once({ limit: 1, name: 'b' }));
});

test('old results make room for new ones', () => {
  const once = memoize((id) => ({ id }));
  const first = once(0);
  for (let id = 1; id < 10_000; id++) once(id);
  expect(once(0)).toEqual(first);
  expect(once(0)).not.toBe(first);
});
