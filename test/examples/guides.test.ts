// Runs the examples of the README and the guides in examples/nest, against its running server.
import { enter, newElement, submit } from '../forms/dom.js';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { act, createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { mostUsefulFirst } from '../../src/forms/most-useful.js';
import { eventually, project, repository } from '../support/project.js';

const SERVER = ['@nestjs', '@types', 'class-validator', 'class-transformer', 'reflect-metadata', 'rulecast'];
const app = project({}, [...SERVER, '@hookform', 'react', 'react-dom', 'react-hook-form']);
const tsc = (...args) => app.start([join(repository, 'node_modules/typescript/bin/tsc'), ...args]).ended;
const blocksOf = (page) =>
  Array.from(readFileSync(join(repository, page), 'utf8').matchAll(/^```\w+\n(.*?)^```$/gms), ([, code]) => code);
const guide = (name) => blocksOf(`docs/guides/${name}.md`);

const [change] = guide('class-validator-resolver');
const before = change.replace(/^\+.*\n/gm, '').replace(/^[- ]/gm, '');
const after = change.replace(/^-.*\n/gm, '').replace(/^[+ ]/gm, '');
let origin;

beforeAll(async () => {
  const filter = (path) => !/nest[\\/](dist|generated|schemas|node_modules|rulecast\.config\.ts)$/.test(path);
  cpSync(join(repository, 'examples/nest'), app.path('.'), { recursive: true, filter });
  for (const { status, stdout, stderr } of [await tsc(), await app.run('init'), await app.run('generate')])
    if (status !== 0) throw new Error(stdout + stderr);
  for (const code of [
    ...blocksOf('README.md'),
    ...['editing', 'files-and-queries', 'languages'].flatMap(guide),
    after,
  ]) {
    const [, name] = /^\/\/ (web\/\S+)/.exec(code) ?? [];
    if (name) app.write({ [name]: code });
  }
  const { output } = app.start(['dist/main.js'], { PORT: '0' });
  origin = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(output.stdout)[0]);
});

function load(contents) {
  const stdin = { contents, resolveDir: app.path('web') };
  const external = ['react', 'react-hook-form', 'class-validator', 'class-transformer'];
  const [{ text }] = buildSync({ stdin, bundle: true, write: false, format: 'cjs', external }).outputFiles;
  const module = { exports: {} };
  // oxlint-disable-next-line no-new-func -- stands in for the browser
  new Function('module', 'require', text)(module, require);
  return module.exports;
}

async function show(Component, props) {
  const page = newElement();
  const root = createRoot(page);
  const render = (given) => act(async () => root.render(createElement(Component, given)));
  await render(props);
  async function fillIn(values) {
    for (const [name, value] of Object.entries(values))
      await act(async () => enter(page.querySelector(`[name=${name}]`), value));
    await act(async () => submit(page.querySelector('form')));
  }
  return { page, fillIn, render };
}

function resultOf(useHook) {
  let result;
  renderToString(createElement(() => void (result = useHook())));
  return result;
}

const request = (method, path, body) =>
  fetch(origin + path, { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

const booking = {
  guest: { name: 'Ada', email: 'ada@example.com' },
  arrival: '2031-03-04T15:00:00.000Z',
  nights: 2,
  rooms: [{ beds: 1, breakfast: true }],
  billing: 'card',
};

test('the examples compile', async () => {
  expect(await tsc('--project', 'web')).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.each(['signup.tsx', 'signup-form.tsx'])('%s shows an issue, and then sends a body that is taken', async (file) => {
  const bodies = [];
  const { page, fillIn } = await show(load(`export * from './${file}'`).SignupForm, { send: (it) => bodies.push(it) });
  await fillIn({});
  expect(page.querySelector('[role=alert]').textContent).toBe('email must be an email');
  expect(document.activeElement.name).toBe('email');

  const signup = { email: 'ada@example.com', password: 'long enough 1' };
  await fillIn(signup);
  await fillIn({ age: '30' });
  expect(bodies).toStrictEqual([signup, { ...signup, age: 30 }]);
  expect((await request('POST', '/accounts', bodies[1])).status).toBe(201);
});

test('a frontend in another repository gets the same modules from the URL', async () => {
  const [mounting, config] = guide('another-repository');
  for (const line of mounting.split('\n')) expect(app.read('src/main.ts')).toContain(line);
  const files = {
    'rulecast.config.json': config.replace('http://127.0.0.1:3000', origin),
    'tsconfig.json': app.read('web/tsconfig.json'),
  };
  const frontend = project(files, ['rulecast']);
  expect(await frontend.run('generate')).toMatchObject({ status: 0, stderr: '' });
  expect(await frontend.run('generate', '--check')).toMatchObject({ status: 0 });
  expect(frontend.list('src/generated')).toEqual(app.list('generated'));
  for (const name of app.list('generated'))
    expect(frontend.read(`src/generated/${name}`)).toBe(app.read(`generated/${name}`));
  expect(await app.run('diff', `${origin}/schemas`)).toMatchObject({ status: 0 });
});

test('an edit sends what was cleared, and nothing else', async () => {
  const send = jest.fn();
  const { EditBooking } = load("export * from './edit-booking.tsx'");
  const { page, fillIn } = await show(EditBooking, { booking: { id: 7, ...booking, note: 'Late' }, send });
  expect(page.querySelector('[name=note]').value).toBe('Late');
  await fillIn({ note: '' });
  expect(send.mock.calls).toStrictEqual([[{ note: null }]]);
  expect(await (await request('PATCH', '/bookings/7', send.mock.calls[0][0])).json()).toEqual({ note: null });
});

test('a review is sent with its photo, and found by a query', async () => {
  const url = `${origin}/reviews`;
  const { useNewReview, search } = load("export * from './reviews.ts'");
  const { form, submit: post } = resultOf(() => useNewReview(url));
  const values = { stars: '4', text: 'A quiet room', photo: [new File(['a'], 'a.png', { type: 'image/png' })] };
  for (const [name, value] of Object.entries(values)) form.register(name, { value });
  await post();
  expect(await (await search(url, { stars: [4] })).json()).toEqual([{ ...values, stars: 4, photo: 'a.png' }]);
  expect(await (await search(url, { stars: [1, 2] })).json()).toEqual([]);
});

test('the German form says what its comments say, and its own entry wins', () => {
  const { form } = load("export * from './german.ts'");
  const wording = (values) => mostUsefulFirst(form.check({ ...booking, ...values }).issues).map((it) => it.message);
  const [, ...said] = Array.from(app.read('web/german.ts').matchAll(/^\/\/ (.*)/gm), ([, text]) => text);
  expect(wording({ guest: { name: 'Ada', email: '' }, rooms: [{ beds: '1,5' }] })).toEqual(said);
  expect(wording({ billing: 'invoice', purchaseOrder: 'x' })).toEqual(['Eine Bestellnummer sieht aus wie PO-004217']);
});

describe('coming from the class-validator resolver', () => {
  async function outcomeOf(code, values) {
    const form = resultOf(load(code).useSignup);
    for (const [name, value] of Object.entries(values)) form.register(name, { value });
    const outcome = {};
    await form.handleSubmit(
      (body) => (outcome.body = body),
      (errors) => (outcome.errors = Object.entries(errors).map(([name, { type, message }]) => [name, type, message])),
    )();
    return outcome;
  }

  test('errors keep their types and messages', async () => {
    const values = { email: 'ada@', password: 'short 1', age: 17 };
    const { errors } = await outcomeOf(before, values);
    expect(errors).toHaveLength(3);
    expect(await outcomeOf(after, values)).toEqual({ errors });
  });

  test('the body is converted, and is not transformed', async () => {
    const values = { email: ' ada@example.com ', password: 'long enough 1' };
    expect((await outcomeOf(before, values)).body.email).toBe('ada@example.com');
    expect((await outcomeOf(before, { ...values, age: '' })).errors).toHaveLength(1);
    expect(await outcomeOf(after, { ...values, age: '' })).toEqual({ body: values });
  });
});

test('an error that is shown follows the language', async () => {
  const { InLanguage } = load("export * from './in-language.tsx'");
  const { page, fillIn, render } = await show(InLanguage, { language: 'en' });
  await fillIn({ email: '' });
  const english = page.querySelector('[role=alert]').textContent;
  await render({ language: 'de' });
  expect([english, page.querySelector('[role=alert]').textContent]).toEqual([
    'Email is required',
    'Email ist erforderlich',
  ]);
});
