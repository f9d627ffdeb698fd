import { transformSync } from '@swc/core';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { builtInCases } from './support/built-in-cases.js';
import { expectParity, modelOf, quietSchema, typesOf } from './support/parity.js';

const root = join(__dirname, '..');
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`),
];
const read = (page) => readFileSync(join(root, page), 'utf8');

const blockWith = (page, text) =>
  [...read(page).matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => code).find((code) => code.includes(text));

/** Runs the page's example that contains `text`, and gives the variable that it declares under `name`. */
function runExample(page, text, name) {
  const jsc = {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true },
  };
  const { code } = transformSync(`${blockWith(page, text)}\nexport const result = ${name};`, {
    jsc,
    module: { type: 'commonjs' },
  });
  const exports = {};
  // oxlint-disable-next-line no-new-func -- stands in for the reader's build
  new Function('exports', 'require', code)(exports, (path) => require(path.replace('./generated', '../generated')));
  return exports.result;
}

test('the manual has at most 14,600 words', () => {
  expect(pages.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThanOrEqual(14_600);
});

test('the README links to every page', () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test.each([...pages, 'examples/nest/README.md'])('every link in %s leads somewhere', (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("a decorator's type is its name, unless the page on rules lists another", () => {
  const listed = Array.from(read('docs/rules.md').matchAll(/^- `@(\w+)`: `(\w+)`/gm), ([, name, type]) => [name, type]);
  const typeOf = (decorators) => quietSchema(modelOf({ v: decorators() })).properties.v['x-validators'][0].type;
  const irregular = builtInCases
    .map(({ name, decorators }) => [name, typeOf(decorators)])
    .filter(([name, type]) => type !== name[0].toLowerCase() + name.slice(1));
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(irregular));
});

test("the README's model is decided in the browser", async () => {
  const inputs = [17, 18].map((age) => ({ email: 'orders@example.com', password: 'long enough 1', age }));
  const results = await expectParity(runExample('README.md', 'class Signup', 'Signup'), inputs);
  expect(results.map(typesOf)).toEqual([['min'], []]);
});

test('the examples on libraries are decided in the browser', async () => {
  const { libraries } = JSON.parse(blockWith('docs/libraries.md', '"libraries"'));
  const day = '2031-03-05T12:00:00Z';
  const Payment = runExample('docs/libraries.md', 'class Payment', 'Payment');
  const results = await expectParity(
    Payment,
    [
      { amount: '5', day },
      { amount: '5000', day },
    ],
    { libraries },
  );
  expect(results.map(typesOf)).toEqual([[], ['isString']]);
  globalThis.schema = quietSchema(Payment, { libraries });
  const result = runExample('docs/libraries.md', 'fromSchema(', 'payment').validate({ amount: '5000', day });
  delete globalThis.schema;
  expect(result).toEqual(results[1]);
});

test('the schema that the docs print is the one that is exported', () => {
  expect(runExample('docs/schema.md', 'class Contact', 'schema')).toEqual(
    JSON.parse(blockWith('docs/schema.md', '"$schema"')),
  );
});

test('the result that the docs print is the one that is returned', () => {
  expect(runExample('docs/validators.md', 'Signup.validate', '{ issues, deferred }')).toEqual({
    issues: [{ path: ['email'], type: 'isEmail', message: 'email must be an email', args: [] }],
    deferred: [{ path: ['email'], type: 'emailIsFree' }],
  });
});

test('the examples on functions do what they say', () => {
  const result = runExample('docs/functions.md', 'Signup.with', 'Checked').validate(
    { email: 'Taken@example.com' },
    { fields: ['email'] },
  );
  expect(result).toMatchObject({ issues: [{ message: 'this email is taken' }], deferred: [] });
  const schema = quietSchema(runExample('docs/functions.md', 'class Invite', 'Invite'));
  expect(JSON.stringify(schema)).not.toMatch(/sesame|staff/);
  expect(schema.properties.plan.maxLength).toBe(20);
});
