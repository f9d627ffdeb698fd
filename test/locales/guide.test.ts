// The table of docs/guides/languages.md. test/examples/guides.test.ts runs its example.
import { readFileSync } from 'node:fs';
import * as decorators from 'class-validator';
import { mostUsefulFirst } from '../../src/forms/most-useful.js';
import { en } from '../../src/locales/index.js';
import { formOf } from '../forms/examples.js';

const guide = readFileSync('docs/guides/languages.md', 'utf8');
const wording = ({ issues }) => mostUsefulFirst(issues).map(({ message }) => message);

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
