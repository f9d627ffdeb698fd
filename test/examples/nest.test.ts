import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deriveInputs } from '../../src/verify/inputs.js';
import { runModule } from '../support/generated.js';
import { eventually, project, repository } from '../support/project.js';

const BODIES = 400;
const ROUTES = {
  Signup: ['POST', '/accounts'],
  CreateBooking: ['POST', '/bookings'],
  UpdateBooking: ['PATCH', '/bookings/1'],
  CancelBooking: ['POST', '/bookings/cancellations'],
};

const app = project({}, [
  '@nestjs',
  '@types/node',
  'class-validator',
  'class-transformer',
  'reflect-metadata',
  'rulecast',
]);
let origin, begun;

beforeAll(async () => {
  const filter = (path) => !/nest[\\/](dist|generated|schemas|node_modules|rulecast\.config\.ts)$/.test(path);
  cpSync(join(repository, 'examples/nest'), app.path('.'), { recursive: true, filter });
  const built = await app.start([join(repository, 'node_modules/typescript/bin/tsc')]).ended;
  begun = await app.run('init');
  const generated = await app.run('generate', '--strict');
  for (const { status, stdout, stderr } of [built, begun, generated])
    if (status !== 0 || stderr) throw new Error(stdout + stderr);
  const { output } = app.start(['dist/main.js'], { PORT: '0' });
  origin = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(output.stdout)[0]);
});

const flatten = (errors, parent = []) =>
  errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const path = [...parent, property];
    const own = Object.entries(constraints).map(([type, message]) => ({ path, type, message }));
    return [...own, ...flatten(children, path)];
  });

async function askNest(name, body) {
  const [method, path] = ROUTES[name];
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(origin + path, { method, headers, body: JSON.stringify(body) });
  const { errors } = await response.json();
  return response.ok ? [] : response.status === 500 ? 'throws' : flatten(errors);
}

function browserOf(name) {
  const validator = runModule(name, (file) => app.read(`generated/${file}`))[name];
  return (body) => {
    const { issues, deferred } = validator.validate(body);
    expect(deferred).toEqual([]);
    if (issues[0]?.type === 'exception') return 'throws';
    return issues.map(({ path, type, message }) => ({ path: path.map(String), type, message }));
  };
}

const bodiesFor = (name, count) =>
  deriveInputs(JSON.parse(app.read(`schemas/${name}.schema.json`)), { seed: 1, count });

test.each(Object.keys(ROUTES))('the route for %s gives the verdicts of the generated validator', async (name) => {
  const askBrowser = browserOf(name);
  const verdicts = [];
  // The pipe deletes this key before it converts a body: see the last test.
  for (const body of bodiesFor(name, BODIES).filter((body) => !JSON.stringify(body).includes('"constructor"'))) {
    const verdict = await askNest(name, body);
    expect({ body, verdict: askBrowser(body) }).toEqual({ body, verdict });
    verdicts.push(verdict);
  }
  const accepted = verdicts.filter((verdict) => verdict.length === 0);
  expect(accepted.length).toBeGreaterThan(BODIES / 5);
  expect(verdicts.length - accepted.length).toBeGreaterThan(BODIES / 5);
});

test('the guide shows what init prints, and the form of the example', () => {
  const guide = readFileSync(join(repository, 'docs/guides/getting-started.md'), 'utf8');
  expect(guide).toContain(begun.stdout);
  expect(guide).toContain(app.read('web/signup-form.tsx'));
});

test('only the route with its own options refuses an unknown key', async () => {
  const withExtra = (name) => askNest(name, { ...bodiesFor(name, 2)[1], extra: 1 });
  expect(await withExtra('CreateBooking')).toEqual([]);
  expect(await withExtra('CancelBooking')).toMatchObject([{ path: ['extra'], type: 'whitelistValidation' }]);
});

test('rulecast verify finds no disagreement with the build and its pipe', async () => {
  expect(await app.run('verify', '--runs', '100')).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^Server: the compiled output in dist, through the ValidationPipe of NestJS 11/),
    stderr: '',
  });
});

test('the pipe deletes the keys "prototype" and "constructor", which the validators still see', async () => {
  const cancellation = { ...bodiesFor('CancelBooking', 2)[1], prototype: 1 };
  expect(await askNest('CancelBooking', cancellation)).toEqual([]);
  expect(browserOf('CancelBooking')(cancellation)).toMatchObject([{ type: 'whitelistValidation' }]);

  const changes = { extra: { constructor: 1 } };
  expect(await askNest('UpdateBooking', changes)).toEqual([]);
  expect(browserOf('UpdateBooking')(changes)).toBe('throws');
});
