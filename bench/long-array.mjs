import assert from 'node:assert/strict';
import { fromSchema } from 'rulecast/client';
import { inputs } from './inputs.mjs';
import { interleave, printTable, schemaOf, whole } from './support.mjs';

export async function longArray() {
  const validators = {
    generated: (await import('./.work/rulecast.mjs')).Order,
    fromSchema: fromSchema(schemaOf('Order')),
  };
  const cases = Object.entries(validators).flatMap(([kind, validator]) =>
    [10_000, 100_000, 1_000_000].map((length) => ({ name: `${kind}, ${whole(length)} items`, validator, length })),
  );
  const bytes = {};

  const timer =
    ({ name, validator, length }) =>
    () => {
      const input = {
        ...inputs.Order[0],
        lines: Array.from({ length }, () => ({ sku: 'tea', quantity: 1, price: 1 })),
      };
      gc();
      const [start, before] = [performance.now(), process.memoryUsage().heapUsed];
      const { issues } = validator.validate(input);
      const elapsed = performance.now() - start;
      gc();
      bytes[name] = (process.memoryUsage().heapUsed - before) / length;
      assert.equal(issues.length, input.lines.length);
      return (elapsed * 1e6) / length;
    };
  const times = await interleave(5, Object.fromEntries(cases.map((entry) => [entry.name, timer(entry)])));
  printTable(
    'An array in which every item is invalid',
    ['', 'Nanoseconds an item', 'Bytes kept an item'],
    cases.map(({ name }) => [name, whole(times[name]), whole(bytes[name])]),
  );
}
