import { Transform } from 'class-transformer';
import { ArrayMinSize, IsEmail, IsInt, IsPhoneNumber, MinLength, ValidateIf } from 'class-validator';
import { buildSync } from 'esbuild';
import express from 'express';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { fetchValidator, fromSchema } from 'rulecast/client';
import { Assignment } from '../../examples/models/assignment.dto.js';
import { Checkout } from '../../examples/models/checkout.dto.js';
import { Signup } from '../../examples/models/signup.dto.js';
import { generateSource } from '../support/generated.js';
import { modelOf, quietSchema, typesOf } from '../support/parity.js';

const signup = quietSchema(Signup);

test('a validator implements Standard JSON Schema, also after `with`', () => {
  const { jsonSchema } = fromSchema(quietSchema(Checkout)).with({})['~standard'];
  expect(jsonSchema.input({ target: 'draft-07' })).toEqual(quietSchema(Checkout));
  expect(jsonSchema.output({ target: 'draft-2020-12' })).toEqual(quietSchema(Checkout, { dialect: '2020-12' }));
  expect(() => jsonSchema.input({ target: 'openapi-3.0' })).toThrow('does not write the target "openapi-3.0"');
});

describe('fetchValidator', () => {
  let server, origin;
  beforeAll(async () => {
    server = express()
      .get('/signup', (req, res) => (req.get('authorization') ? res.json(signup) : res.redirect('/login')))
      .get('/login', (_, res) => res.send('<!doctype html><title>Sign in</title>'))
      .get('/private', (_, res) => res.sendStatus(401))
      .get('/problem', (_, res) => res.status(404).json({ detail: 'There is no such model.' }))
      .get('/text', (_, res) => res.type('text').send('ok'))
      .get('/list', (_, res) => res.json({ models: [] }))
      .get('/dropped', (req) => req.socket.destroy())
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });

  test('passes its request options on', async () => {
    const validator = await fetchValidator(`${origin}/signup`, { headers: { authorization: 'Bearer test' } });
    expect(typesOf(validator.validate({ email: 'x' }, { fields: ['email'] }))).toEqual(['isEmail']);
  });

  test.each([
    ['/signup', 'an HTML page, not JSON: probably a login page'],
    ['/private', 'the server answered 401. Send credentials'],
    ['/problem', 'the server answered 404. There is no such model.'],
    ['/text', 'the answer is not JSON'],
    ['/list', 'has no "x-rulecast" keyword'],
    ['/dropped', 'the request failed'],
  ])('names what %s gives', async (path, message) => {
    await expect(fetchValidator(origin + path)).rejects.toThrow(`${origin}${path}: `);
    await expect(fetchValidator(origin + path)).rejects.toThrow(message);
  });
});

describe('in a bundle', () => {
  const stdin = {
    contents: "import { fromSchema } from 'rulecast/client'; globalThis.fromSchema = fromSchema;",
    resolveDir: join(__dirname, '../..'),
  };
  const settings = { stdin, bundle: true, write: false, platform: 'browser' };

  test('the libraries are chunks of their own', () => {
    const { metafile } = buildSync({ ...settings, splitting: true, format: 'esm', outdir: 'out', metafile: true });
    const eager = (name) => [
      ...Object.keys(metafile.outputs[name].inputs),
      ...metafile.outputs[name].imports
        .filter(({ kind }) => kind === 'import-statement')
        .flatMap(({ path }) => eager(path)),
    ];
    expect(eager('out/stdin.js').filter((path) => path.includes('node_modules'))).toEqual([]);
    const chunksWith = (library) =>
      Object.keys(metafile.outputs)
        .filter((name) => !name.includes('chunk-') && eager(name).join().includes(`node_modules/${library}`))
        .map((name) => /out\/(.*)-/.exec(name)[1])
        .sort();
    expect(chunksWith('libphonenumber-js')).toEqual(['es6', 'es6', 'es6', 'phone']);
    expect(chunksWith('validator/es')).toEqual(['formats', 'validator']);
  });

  test('describing fields needs no library', () => {
    const contents = "export { describeFields, messageKeys } from 'rulecast/forms';";
    const { metafile } = buildSync({ ...settings, stdin: { ...stdin, contents }, format: 'esm', metafile: true });
    expect(
      Object.keys(Object.values(metafile.outputs)[0].inputs).filter((path) => path.includes('node_modules')),
    ).toEqual([]);
  });

  test('a format is deferred until its library is there, and nothing needs eval', async () => {
    const page = {};
    runInNewContext(buildSync(settings).outputFiles[0].text, page, { contextCodeGeneration: { strings: false } });
    expect(page.fromSchema(quietSchema(Assignment)).validate({}).deferred).toEqual([]);

    const validator = page.fromSchema(quietSchema(modelOf({ email: [IsEmail()] })));
    const check = () => validator.validate({ email: 'x' });
    expect([typesOf(check()), check().deferred.map(({ type }) => type)]).toEqual([[], ['isEmail']]);
    await validator.ready;
    expect(typesOf(check())).toEqual(['isEmail']);
  });

  test('a function is deferred until the evaluator is there', async () => {
    const page = {};
    runInNewContext(buildSync(settings).outputFiles[0].text, page, { contextCodeGeneration: { strings: false } });
    const validator = page.fromSchema(quietSchema(modelOf({ size: [ValidateIf((form) => form.isSized), IsInt()] })));
    const check = () => validator.validate({ isSized: true });
    expect([typesOf(check()), check().deferred]).toEqual([[], [{ path: ['size'], type: 'isInt' }]]);
    await validator.ready;
    expect([typesOf(check()), check().deferred]).toEqual([['isInt'], []]);
  });

  test('a library that is there already serves the next validator at once', async () => {
    const page = {};
    runInNewContext(buildSync(settings).outputFiles[0].text, page);
    await page.fromSchema(signup).ready;
    expect(page.fromSchema(signup).validate({ email: 'x' })).toEqual(fromSchema(signup).validate({ email: 'x' }));
  });

  // Without splitting, esbuild starts a module lazily once anything imports it dynamically, as the client does.
  test.each([
    ['withRemote', 'await 0;'],
    ['withRemote', ''],
    ['fromSchema', 'await 0;'],
    ['fromSchema', ''],
  ])('generated code works in one file beside %s, after %j', async (name, statement) => {
    const Contact = modelOf({
      email: [Transform(({ value }) => value[value.length - 1]), IsEmail()],
      phone: [IsPhoneNumber()],
      size: [IsInt({ each: true }), ArrayMinSize(1), MinLength(1)],
    });
    const input = { email: ['a@example.com'], phone: '+31612345678', size: [1] };
    const contents = `${await generateSource(quietSchema(Contact))}
      import { ${name} } from 'rulecast/client';
      import { describeFields } from 'rulecast/forms';
      ${statement}
      globalThis.kept = ${name};
      const { issues } = Model.validate(${JSON.stringify(input)});
      console.log(JSON.stringify([issues.map(({ type }) => type), describeFields(${JSON.stringify(signup)}).model]));`;
    const [{ text }] = buildSync({
      ...settings,
      stdin: { ...stdin, contents, loader: 'ts' },
      format: 'esm',
    }).outputFiles;
    const output = execFileSync(process.execPath, ['--input-type=module'], { input: text, encoding: 'utf8' });
    expect(JSON.parse(output)).toEqual([['minLength'], 'Signup']);
  });
});
