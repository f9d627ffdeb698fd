import { model, project } from '../support/project.js';

const config = (more) => ({ 'rulecast.config.json': { models: ['src/*.ts'], ...more } });
const source = (text) => ({ 'src/user.ts': text });

test.concurrent.each([
  ['no globs and no config', { 'rulecast.config.json': {} }, /No models are named\. Pass a glob/],
  ['a glob that matches nothing', config({ models: ['lib/*.ts'] }), /No models found.*"lib\/\*\.ts"/],
  ['files without models', source('export class User {}'), /No models found in src\/user\.ts\. Export a class/],
  ['a syntax error', source('\nexport class User { a: = 1 }'), /src\/user\.ts:2:24 does not compile.*narrow "models"/],
  ['a missing import', source(`import './gone';`), /src\/user\.ts imports "\.\/gone", which was not found/],
  ['a missing package', source(`import 'gone';`), /imports "gone".*Install the package/],
  [
    'a file that throws',
    { ...source(`import '../db';`), 'db.ts': `throw new Error('no URL')` },
    /db\.ts:1:7 threw while loading:\n {2}Error: no URL\n {2}imported by src\/user\.ts:1:8/,
  ],
  ['process.exit', source('process.exit(0)'), /src\/user\.ts:1:9 threw.*\n.*process\.exit\(0\)/],
  [
    'an await without end',
    { 'package.json': { type: 'module' }, ...source('await new Promise(() => {}); export {}') },
    /never finished/,
  ],
  [
    'an unknown key',
    config({ shemas: 'x' }),
    /rulecast\.config\.json: config has the unknown key "shemas"\. Did you mean "schemas"\?/,
  ],
  ['an unknown inner key', config({ validation: { whitelst: true } }), /Did you mean "whitelist"\?/],
  ['a mistyped key', config({ out: 3 }), /config\.out must be a path/],
  ['a URL without its scheme', { 'rulecast.config.json': { from: 'localhost:3000/api' } }, /Write http:\/\/localhost/],
  ['a misspelt model', config({ overrides: { Usr: {} } }), /"overrides" names "Usr".*Did you mean "User"\?/],
  ['two configs', { 'rulecast.config.js': '' }, /Both rulecast\.config\.js and rulecast\.config\.json/],
  [
    'a lone backslash in JSON',
    { 'rulecast.config.json': '{ "models": "src\\*.ts" }' },
    /json:1:13 is not valid JSON.*Write paths with/,
  ],
  ['a broken tsconfig', { 'tsconfig.json': '{ "extends" }' }, /tsconfig\.json:1:13 is not valid JSON/],
  ['a missing parent tsconfig', { 'tsconfig.json': { extends: './base' } }, /tsconfig\.json extends "\.\/base"/],
  ['an output folder that is a file', { generated: '' }, /generated cannot hold the output/],
])('%s gets a message and no stack', async (_, files, message) => {
  const app = project({ ...config(), ...source(model('User')), ...files });
  const { status, stderr } = await app.run('generate');
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, app.list('schemas')]).toEqual([1, []]);
});

test.concurrent.each([
  ['export default { models: = };', /rulecast\.config\.ts:1:26 does not compile: .*\. Correct the file\.\n$/],
  [`throw new Error('no URL');`, /rulecast\.config\.ts:1:7 threw while loading:\n.*no URL\nRulecast runs the config/],
])('the config `%s` gets advice for a config', async (text, message) => {
  const { status, stderr } = await project({ 'rulecast.config.ts': text }).run('generate');
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test.concurrent.each([
  [['generate', '--chek'], /Did you mean --check\?/],
  [['genrate'], /Did you mean generate\?/],
  [['generate', '--check', '--watch'], /cannot be used with/],
  [['generate', 'src', '--from', 'api'], /either globs or --from/],
  [['generate', '--header', 'token'], /"Name: value"/],
  [['generate', '--header', 'Authorization: '], /"Name: value"/],
  [['generate', 'src', '--out', ''], /--out.*It is empty/],
  [['generate', '--from', ''], /--from.*It is empty/],
  [['generate', ''], /It is empty/],
  [['explain', '--config', ''], /--config.*It is empty/],
  [['generate', '--timeout', 'soon'], /number of seconds/],
  [[], /Usage: rulecast/],
])('%j is wrong usage', async (args, message) => {
  expect(await project({}, []).run(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test.concurrent('a constructor that throws is a warning, and fails --strict', async () => {
  const app = project({
    ...config(),
    ...source(model('User', `@v.IsInt() n: number; constructor() { throw new Error('no') }`)),
  });
  expect(await app.run('generate', '--strict')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/User.*throws/),
  });
  expect(await app.run('generate')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning {2}User[^]*src\/user\.ts/),
  });
});
