// `rulecast/client` as a bundler builds it from the package, in a page that allows no eval.
import { basename } from 'node:path';
import { IsEmail, IsPhoneNumber, MinLength, ValidateIf } from 'class-validator';
import { build } from 'esbuild';
import express from 'express';
import { exportSchema } from 'rulecast';
import { schemaRouter } from 'rulecast/express';
import { host } from '../server/http.js';
import { askServer } from '../support/oracle.js';
import { expectComplaint, expectSoon, open } from './browser.js';

class Plain {
  @MinLength(2) value;
}
class Conditional {
  @ValidateIf((form) => form.value !== 'no') @MinLength(3) value;
}
class Mail {
  @IsEmail() value;
}
class Phone {
  @IsPhoneNumber() value;
}
const models = { Plain, Conditional, Mail, Phone };

// The page's own script does the work, since what the test injects is exempt from the policy.
const SCRIPT = `
  import { fetchValidator, fromSchema } from 'rulecast/client';
  const { url, schema, inputs, source } = JSON.parse(decodeURIComponent(location.hash.slice(1)));
  if (source) setTimeout(source);
  else {
    const validator = url ? await fetchValidator(url) : fromSchema(schema);
    await validator.ready;
    document.body.textContent = JSON.stringify(inputs.map((input) => validator.validate(input)));
  }`;

let origin;
/** The npm packages in each file of the bundle, and the evaluator. */
const packagesIn = new Map();

beforeAll(async () => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: SCRIPT, resolveDir: process.cwd() },
    outdir: 'unwritten',
    tsconfigRaw: {},
    format: 'esm',
    bundle: true,
    splitting: true,
    metafile: true,
    write: false,
  });
  for (const [file, { inputs }] of Object.entries(metafile.outputs)) {
    const names = Object.keys(inputs).flatMap(
      (input) => /(?<=node_modules\/)[^/]+|(?<=expression\/)evaluate/.exec(input)?.[0] ?? [],
    );
    packagesIn.set(basename(file), names);
  }
  const app = express().use('/schemas', schemaRouter({ models }));
  for (const { path, text } of outputFiles)
    app.get(`/${basename(path)}`, (_, response) => response.type('js').send(text));
  app.get('/', (_, response) => {
    response.set('Content-Security-Policy', "script-src 'self'");
    response.send('<link rel="icon" href="data:,"><script type="module" src="/stdin.js"></script>');
  });
  origin = await host(app);
});

const pageFor = (task) => `${origin}/#${encodeURIComponent(JSON.stringify(task))}`;

test('the policy is in force, and a violation is heard', async () => {
  expectComplaint(/CSP violation: script-src|Content Security Policy/);
  const heard = [];
  await open(pageFor({ source: '1' }), { prepare: (page) => page.on('console', (line) => heard.push(line.text())) });
  await expectSoon(() => heard, expect.arrayContaining(['CSP violation: script-src']));
});

describe.each(['fetchValidator', 'fromSchema'])('%s', (entry) => {
  test.each([
    ['Plain', ['no', 'x'], []],
    ['Conditional', ['no', 'x'], ['evaluate']],
    ['Mail', ['a@example.com', 'a@'], ['validator']],
    ['Phone', ['+31201234567', '+3120'], ['libphonenumber-js']],
  ])("gives the server's verdict on %s, and fetches only the libraries that it uses", async (name, values, wanted) => {
    const inputs = values.map((value) => ({ value }));
    const source = entry === 'fromSchema' ? { schema: exportSchema(models[name]) } : { url: `/schemas/${name}` };
    const fetched = [];
    const prepare = (page) => page.on('request', (request) => fetched.push(basename(request.url())));
    const page = await open(pageFor({ ...source, inputs }), { prepare });
    const results = JSON.parse(await page.locator('body:not(:empty)').textContent());

    const verdicts = await Promise.all(inputs.map((input) => askServer(models[name], input)));
    expect(verdicts.map((issues) => issues.length)).toEqual([0, 1]);
    expect(results).toMatchObject(verdicts.map((issues) => ({ issues, deferred: [] })));
    expect([...new Set(fetched.flatMap((file) => packagesIn.get(file) ?? []))]).toEqual(wanted);
  });
});
