// The server's copies of validator and libphonenumber-js, beside those that Rulecast's checks use.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'class-validator';
import { version as phoneVersion } from 'libphonenumber-js/package.json';
import { ServerOnly } from 'rulecast';
import validator from 'validator';
import oldValidator from 'validator-13.9';
import { versionWarnings } from '../../src/introspect/version-warnings.js';
import { readSchema } from '../../src/keywords/read.js';
import { validatorMayDiffer } from '../../src/peers/checks/validator-releases.js';
import { modelOf, quietSchema } from '../support/parity.js';
import { model, project, repository, TSCONFIG } from '../support/project.js';

const { version } = validator;
const schemaOf = (...decorators) => quietSchema(modelOf({ v: decorators }));
const rule = (validate) => v.ValidateBy({ name: 'own', validator: { validate } });

test.each([
  ['a format', [v.IsEmail()], { validator: version }],
  ['a phone number', [v.IsPhoneNumber()], { 'libphonenumber-js': phoneVersion }],
  ['a check in a custom rule', [rule((value) => v.isUUID(value))], { validator: version }],
  ['a check in a condition', [v.ValidateIf(({ w }) => v.isEmail(w)), v.IsInt()], { validator: version }],
  ['rules that need neither', [v.IsInt(), v.MaxLength(3)], undefined],
  ['a rule that stays on the server', [v.IsEmail(), ServerOnly()], undefined],
  [
    "a project's rule under a built-in's name",
    [v.ValidateBy({ name: 'isEmail', validator: { validate: Boolean } })],
    undefined,
  ],
])('the packages that are recorded for %s', (_, decorators, packages) => {
  expect(schemaOf(...decorators)['x-validators']?.packages).toEqual(packages);
});

const warningsFor = (packages, ...decorators) =>
  versionWarnings([readSchema({ ...schemaOf(...decorators), 'x-validators': { packages } }, 'Model')]);

// Rule, the function of validator's that it calls, its argument, and a value that the two versions disagree on.
test.each([
  ['IsUUID', 'isUUID', undefined, '11111111-1111-1111-1111-111111111111'],
  ['IsUUID', 'isUUID', '3', '11111111-1111-3111-1111-111111111111'],
  ['IsEmail', 'isEmail', undefined, 'a\u00A0b@example.com'],
  ['IsUrl', 'isURL', undefined, 'mailbox:%41@example.com'],
  ['IsJWT', 'isJWT', undefined, 'e30.e30'],
  ['IsPort', 'isPort', undefined, '080'],
  ['IsIP', 'isIP', '6', 'fe80::1%a-b'],
  ['IsPostalCode', 'isPostalCode', 'BR', '01310100'],
  ['IsMobilePhone', 'isMobilePhone', 'en-GB', '07000000000'],
  ['IsStrongPassword', 'isStrongPassword', undefined, 'Abcdefg1\\'],
])('warns of 13.9.0 for @%s, as %s(%s) differs on %j', (name, test, argument, value) => {
  expect(oldValidator[test](value, argument)).toBe(!validator[test](value, argument));
  expect(warningsFor({ validator: '13.9.0' }, Reflect.get(v, name)(argument))).toHaveLength(1);
});

test.each([
  ['13.9.0', 'IsUUID', ['4'], false],
  ['13.9.0', 'IsIP', [4], false],
  ['13.9.0', 'IsAlpha', [], false],
  ['13.9.0', 'IsAlpha', ['kk-KZ'], true],
  ['13.9.0', 'IsDateString', [], false],
  ['13.9.0', 'IsPostalCode', ['DE'], false],
  ['13.9.0', 'IsPostalCode', ['any'], true],
  ['13.15.26', 'IsMobilePhone', [['de-DE', 'en-GB']], false],
  ['13.15.26', 'IsMobilePhone', [], true],
  ['13.15.15', 'IsUUID', [], false],
  ['13.15.15', 'IsEmail', [], false],
  ['13.15.15', 'IsEmail', [null], true],
  ['13.99.0', 'IsAscii', [], true],
])('whether validator %s gets a warning for @%s(%j): %s', (server, name, args, warns) => {
  expect(warningsFor({ validator: server }, Reflect.get(v, name)(...args))).toHaveLength(warns ? 1 : 0);
});

test('a check that a function calls may get any arguments', () => {
  const isFour = rule((value) => v.isUUID(value, '4'));
  expect(warningsFor({ validator: '13.9.0' }, isFour)).toHaveLength(1);
});

test('the installed validator is a known release', () => {
  expect(validatorMayDiffer({ check: 'isAscii' }, '13.9.0', version)).toBe(false);
});

test('the side with the older version is told to take the newer', () => {
  const mendFor = (server) => warningsFor({ 'libphonenumber-js': server }, v.IsPhoneNumber()).map(({ mend }) => mend);
  expect(mendFor('1.9.0')).toEqual([
    expect.stringMatching(`libphonenumber-js@${phoneVersion} .* the server's project`),
  ]);
  expect(mendFor('1.100.0')).toEqual([expect.stringMatching('libphonenumber-js@1.100.0 .* builds the frontend')]);
  expect(mendFor(phoneVersion)).toEqual([]);
});

test('a schema from before versions were recorded is quiet, and text that is no version is not repeated', () => {
  expect(warningsFor(undefined, v.IsEmail())).toEqual([]);
  const [warning] = warningsFor({ validator: '99 && echo' }, v.IsEmail());
  expect(warning.cause).toContain('an unknown version');
  expect(JSON.stringify(warning)).not.toContain('echo');
});

test("the copy that the server's class-validator resolves gets one warning, at export and at --from", async () => {
  const models = {
    'a.ts': model('A', '@v.IsUUID() id: string;'),
    'b.ts': model('B', '@v.IsJWT() @v.IsAscii() token: string;'),
  };
  // The project's own validator is Rulecast's, and not the one that counts.
  const server = project({ ...models, 'tsconfig.json': TSCONFIG }, ['validator', 'libphonenumber-js', 'rulecast']);
  const installed = (name) => join(repository, 'node_modules', name);
  for (const part of ['package.json', 'cjs'])
    cpSync(installed(`class-validator/${part}`), server.path(`node_modules/class-validator/${part}`), {
      recursive: true,
    });
  server.link('node_modules/class-validator/node_modules/validator', installed('validator-13.9'));

  const cause = `The server has 13.9.0 and Rulecast's checks use ${version}, so their verdicts on isJwt, isUuid can differ.`;
  const exported = await server.run('generate', '--models', '*.ts');
  const fetched = await project({}, []).run('generate', '--from', server.path('schemas'));
  for (const { status, stdout, stderr } of [exported, fetched]) {
    expect([status, (stdout + stderr).split(cause).length - 1]).toEqual([0, 1]);
    expect(stdout + stderr).toContain(`"npm install validator@${version} && npm dedupe"`);
  }
  expect(JSON.parse(server.read('schemas/A.schema.json'))['x-validators']?.packages).toEqual({ validator: '13.9.0' });

  const heard = await server.script(`
    import { IsUUID } from 'class-validator';
    import { exportSchema } from 'rulecast';
    import { schemaRouter } from 'rulecast/express';
    class A {}
    IsUUID()(A.prototype, 'id');
    const codes = [];
    const onWarning = ({ code }) => codes.push(code);
    exportSchema(A, { onWarning });
    schemaRouter({ models: { A, B: A }, onWarning });
    console.log(JSON.stringify(codes));`);
  expect(heard).toEqual(['package-versions', 'package-versions']);
});
