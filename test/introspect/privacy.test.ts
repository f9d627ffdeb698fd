import { OmitType, PartialType } from '@nestjs/mapped-types';
import { ApiProperty } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import {
  Allow,
  Equals,
  IsIn,
  IsOptional,
  IsString,
  Matches,
  MaxLength,
  MinLength,
  ValidateBy,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { exportSchema, Field, ServerOnly } from 'rulecast';
import { exportModels } from '../../src/introspect/export.js';
import { generateSource } from '../support/generated.js';
import { expectParity, modelOf, quietSchema, typesOf } from '../support/parity.js';

/** All that leaves the server. */
async function published(Model, options = {}) {
  const schema = quietSchema(Model, options);
  return JSON.stringify(schema) + (await generateSource(schema));
}

describe('@ServerOnly', () => {
  class Strongbox {
    @Equals('hush-pin') pin;
  }
  class Invite {
    @ServerOnly()
    @ApiProperty({ example: 'hush-example' })
    @Transform(({ value }) => `hush-salt${value}`)
    @ValidateIf((invite) => invite.name !== 'hush-admin')
    @Equals('hush-code', { message: 'hush-message', context: { hint: 'hush-context' } })
    code = 'hush-default';

    @ServerOnly('isIn') @IsIn(['hush-plan']) @MaxLength(9) plan;
    @ServerOnly() @IsOptional() @ValidateNested() @Type(() => Strongbox) vault;
    @MinLength(2) name;
    internal = 'hush-field';
  }

  test.each([
    ['the class', Invite],
    ['a child', class Child extends Invite {}],
    ['a mapped type', PartialType(OmitType(Invite, ['name']))],
    ['a model that nests it', modelOf({ invite: [ValidateNested(), Type(() => Invite)] })],
  ])('keeps every part out of %s', async (_, Model) => {
    expect(await published(Model)).not.toMatch(/hush|Strongbox/);
  });

  test('defers what it withholds, and nothing else', async () => {
    const [result] = await expectParity(Invite, [{ code: 'x', plan: 'far too long', name: 'a' }], { mayDefer: true });
    expect(typesOf(result)).toEqual(['maxLength', 'minLength']);
    expect(result.deferred.map(({ path, type }) => `${path} ${type}`)).toEqual([
      'code transform',
      'code equals',
      'plan isIn',
    ]);
  });

  test('refuses a misspelt rule', () => {
    const Model = modelOf({ code: [ServerOnly('equal'), Equals('hush')] });
    expect(() => exportSchema(Model)).toThrow(/Model\.code: @ServerOnly names the rule "equal".*Did you mean "equals"/);
  });
});

describe('serverOnly in the config', () => {
  const Coupon = modelOf({ code: [IsIn(['hush']), MaxLength(9)], note: [MinLength(2)] }, { name: 'Coupon' });
  const withheld = (Model, serverOnly) =>
    Object.values(quietSchema(Model, { serverOnly }).properties).flatMap((property) =>
      property['x-validators'].filter((rule) => rule.server).map(({ type }) => type),
    );

  test.each([
    ['Coupon.code', ['maxLength', 'isIn']],
    ['Coupon.code.isIn', ['isIn']],
    ['*.*.isIn', ['isIn']],
    ['Coupon.*', ['maxLength', 'isIn', 'minLength']],
    ['Other.code', []],
  ])('%s', (entry, types) => {
    expect(withheld(Coupon, [entry])).toEqual(types);
    expect(withheld(PartialType(Coupon), [entry])).toEqual(types);
  });

  test('warns of a pattern that matches nothing', () => {
    const [{ warnings }] = exportModels({ Coupon }, { serverOnly: ['*.*.isIm'] });
    expect(warnings).toMatchObject([{ code: 'unknown-server-only', mend: 'Did you mean "*.*.isIn"?' }]);
  });

  test('refuses a misspelt property', () => {
    expect(() => exportSchema(Coupon, { serverOnly: ['Coupon.cod'] })).toThrow('Did you mean "Coupon.code"?');
  });
});

test('a function takes only the member that it reads', async () => {
  const settings = { limits: { name: 5 }, databaseUrl: 'hush' };
  const validate = (value) => value.length <= settings.limits.name;
  const Model = modelOf({ v: [ValidateBy({ name: 'short', validator: { validate } })] });
  expect(await published(Model)).not.toContain('hush');
  expect((await expectParity(Model, [{ v: 'abcdef' }])).map(typesOf)).toEqual([['short']]);
});

describe('a value from the environment', () => {
  const variables = {
    INVITE_TOKEN: 'tk.93hd7Qx2',
    PARTNER_DOMAINS: 'alpha.internal.test,beta.internal.test',
    DATABASE_URL: 'postgres://app:s3cretPhrase9@db.internal.test/shop',
    DOOR_CODE: '482913',
    APP_STAGE: 'production',
    APP_REGION: 'eu',
    APP_LIMIT: '10000000',
    ADMIN_PASSWORD: 'admin',
    APP_LOCALE: 'en-US',
  };
  beforeAll(() => Object.assign(process.env, variables));
  afterAll(() => Object.keys(variables).forEach((name) => delete process.env[name]));

  const { INVITE_TOKEN: token, PARTNER_DOMAINS: domains, DATABASE_URL: url } = variables;
  const withDefault = (value) =>
    class {
      @IsString() v = value;
    };

  test.each([
    ['an argument', 'INVITE_TOKEN', () => modelOf({ v: [Equals(token)] })],
    ['a part of an argument', 'INVITE_TOKEN', () => modelOf({ v: [Equals(`Bearer ${token}`)] })],
    ['a slice', 'INVITE_TOKEN', () => modelOf({ v: [Equals(token.slice(3))] })],
    ['a pattern', 'INVITE_TOKEN', () => modelOf({ v: [Matches(new RegExp(token.replace('.', '\\.')))] })],
    ['a member of a list', 'PARTNER_DOMAINS', () => modelOf({ v: [IsIn(domains.split(','))] })],
    ['the password in a URL', 'DATABASE_URL', () => modelOf({ v: [Equals(new URL(url).password)] })],
    ['a message', 'INVITE_TOKEN', () => modelOf({ v: [Equals(1, { message: `ask for ${token}` })] })],
    ['a captured constant', 'INVITE_TOKEN', () => modelOf({ v: [ValidateIf((o) => o.key !== token), IsString()] })],
    ['a default', 'INVITE_TOKEN', () => withDefault(token)],
  ])('is withheld as %s', async (_, variable, make) => {
    const Model = make();
    const warnings = [];
    exportSchema(Model, { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([
      expect.objectContaining({ code: 'environment-value', cause: expect.stringContaining(variable) }),
    ]);
    expect(await published(Model)).not.toMatch(/93hd7Qx2|internal\.test|s3cret/);
    expect((await expectParity(Model, [{}], { mayDefer: true }))[0].deferred).not.toEqual([]);
    expect(await published(Model, { allowEnv: [variable] })).toMatch(/93hd7Qx2|internal\.test|s3cret/);
  });

  test('is withheld as a short number, where its name says that it is secret', async () => {
    expect(await published(modelOf({ v: [Equals('482913')] }))).not.toContain('482913');
  });

  test('is withheld as a hint', async () => {
    expect(await published(modelOf({ v: [Field({ placeholder: token }), Allow()] }))).not.toContain(token);
  });

  test('is not seen in short or ordinary values', async () => {
    const [result] = await expectParity(
      modelOf({ v: [IsIn(['production', 'eu', '10000000', 'admin', 'en-US', 'postgres', 'internal'])] }),
      [{ v: 'eu' }],
    );
    expect(result).toMatchObject({ valid: true, deferred: [] });
  });
});
