// Runs the examples of docs/guides/languages.md.
import { readFileSync } from 'node:fs';
import * as decorators from 'class-validator';
import { mostUsefulFirst } from '../../src/forms/most-useful.js';
import { en } from '../../src/locales/index.js';
import { formOf, order } from '../forms/examples.js';
import { useProject } from '../forms/recipes.js';

const guide = readFileSync('docs/guides/languages.md', 'utf8');
const [first, second] = Array.from(guide.matchAll(/^```ts\n(.*?)^```$/gms), ([, code]) => code);
const project = useProject();
const wording = ({ issues }) => mostUsefulFirst(issues).map(({ message }) => message);

test('the first example says what its comments say', () => {
  const { form } = project.load(first);
  const values = { ...order, address: { ...order.address, city: '' }, lines: [{ sku: 'TEA-0042', quantity: '4,90' }] };
  const said = Array.from(first.matchAll(/^\/\/ (.*)/gm), ([, text]) => text);
  expect(wording(form.check(values)).sort()).toEqual(said.sort());
});

test("a project's entry wins over the model's message", () => {
  const imports = first.split('\n\n')[0];
  const { form } = project.load(`${imports}\n${second}\nexport const form = checkoutForm.with({ messages });`);
  expect(wording(form.check({ ...order, lines: [{ sku: 'x' }] }))).toEqual([/matches': '(.*)'/.exec(second)[1]]);
});

test('the table is right', () => {
  const rows = [...guide.matchAll(/^\| `(@.*?)` +\| `(.*?)` +\| (.*?) +\|$/gm)];
  expect(rows).toHaveLength(5);
  for (const [, rules, value, wanted] of rows) {
    // oxlint-disable-next-line no-new-func -- stands in for the compiler
    const code = new Function('v', `return [${rules.replace(/ @/g, ', @').replaceAll('@', 'v.')}]`)(decorators);
    const result = formOf({ code }).validator.validate({ code: JSON.parse(value) }, { messages: en });
    expect(wording(result)[0]).toBe(wanted);
  }
});
