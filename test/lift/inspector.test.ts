import { closedOver, locationOf, sourceOf, urlOf } from '../../src/lift/closure/inspector.js';

const adder = (amount) => (value) => value + amount;

test('reads a closure from inside the Jest sandbox', () => {
  const amount = { cents: 5 };
  expect(closedOver(adder(amount), 'amount')).toBe(amount);
  expect(closedOver(adder(amount), 'process')).toBeUndefined();
});

test('finds the script that a function is written in', () => {
  const location = locationOf(adder);
  expect(urlOf(adder)).toMatch(/inspector\.test\.ts$/);
  expect(sourceOf(location.scriptId)).toContain(String(adder));
  expect(locationOf(Math.max)).toBeUndefined();
});
