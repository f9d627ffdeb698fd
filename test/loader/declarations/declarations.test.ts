import { fromSchema } from 'rulecast/client';
import { describeFields } from 'rulecast/forms';
import { runModule } from '../../support/generated.js';
import { project, TSCONFIG } from '../../support/project.js';
import { typeErrors } from '../../support/typecheck.js';
import { FIELDS, SHOP } from './shop.js';

const CONFIG = { models: '*.dto.ts', importExtension: '.js', serverOnly: ['Vault.pin'] };
const ENV = { SHOP_TOKEN: 'hidden-7f3a9c-secret' };

const shopWith = (config) =>
  project(
    {
      ...SHOP,
      'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, strict: true } },
      'rulecast.config.json': { ...CONFIG, ...config },
    },
    ['class-validator', 'class-transformer', 'reflect-metadata', '@nestjs/mapped-types'],
  );

const shop = shopWith({});
const strict = shopWith({ comments: false, validation: { whitelist: true } });

beforeAll(async () => {
  const runs = await Promise.all([shop, strict].map((it) => it.cli(['generate'], ENV).ended));
  for (const { status, stderr } of runs) if (status !== 0) throw new Error(stderr);
});

const schemaOf = (model, from = shop) => JSON.parse(from.read(`schemas/${model}.schema.json`));

/** The members of a model's interface, each on one line and after its comment. */
function membersOf(model, from = shop) {
  const [, body] = new RegExp(`^export interface ${model} \\{\\n(.*?);\\n\\}`, 'ms').exec(
    from.read(`generated/${model}.ts`),
  );
  return body.split(/;\n(?=  \S)/).map((member) => member.trim().replace(/\s+/g, ' '));
}

describe('where the rules say less, the type is the declared one', () => {
  test.each(FIELDS)('%s', (_, member) => expect(membersOf('Fields')).toContain(member));

  test('what takes no input is left out', () => expect(membersOf('Fields')).toHaveLength(FIELDS.length));

  test('a whitelist leaves out the properties without rules', () => {
    expect(membersOf('Base', strict)).toEqual(['tags: string[]', 'rank?: 1 | 2 | null']);
  });

  test.each([
    ['Names', ['/** One page. */ items: string[]']],
    ['Child', ['/** Shown first. */ tags: string[]', 'rank?: 1 | 2 | null', 'extra?: string']],
    ['Patch', ['/** Shown first. */ tags?: string[] | null', 'extra?: string']],
    ['Joined', ['rank?: 1 | 2 | null', '/** One page. */ items: string[]']],
    ['Wrapped', ['/** Shown first. */ tags?: string[] | null', 'rank?: 1 | 2 | null']],
    ['Mixed', ['/** One page. */ items: string[]', 'days: string[]']],
    ['Installed', ['/** From a package. */ codes: ("a" | "b")[]']],
    ['First', ['ids: number[]']],
    ['Second', ['ids: boolean[]']],
  ])('%s inherits', (model, members) => expect(membersOf(model)).toEqual(members));

  test('the schema holds no type that the rules tell', () => {
    expect(schemaOf('Leg')['x-validators']).toBeUndefined();
    expect(schemaOf('Fields')['x-validators'].models.Fields.fields).not.toHaveProperty('wrong');
  });

  test('a value of another type still gets the verdict of the rules', async () => {
    const { issues } = (await fromSchema(schemaOf('Child'))).validate({ tags: [1], rank: 'x', extra: 2 });
    expect(issues).toEqual([]);
  });
});

describe('enums', () => {
  test('name the types of their fields', () => {
    expect(membersOf('Coffee')).toEqual([
      'roast: Roast',
      'loose?: Roast | null',
      'gears: Gear[]',
      'side: Side',
      'tone: Tone',
      'wrapped: Tone',
      'lowered: Roast',
      'some: "dark"',
    ]);
  });

  test('give way to other exports, and to each other', () => {
    expect([...membersOf('Ticket').slice(0, 4), ...membersOf('Parcel')]).toEqual([
      'status: TicketStatus',
      'coffee: CoffeeEnum',
      'fields: TicketFieldsEnum',
      'record: RecordEnum',
      'status: ParcelStatus',
    ]);
  });

  test('are constant objects', () => {
    const { Roast, Gear, TicketFields } = runModule('index', (file) => shop.read(`generated/${file}`));
    expect([Roast, Gear]).toEqual([
      { Light: 'light', Dark: 'dark' },
      { Low: 1, High: 2 },
    ]);
    expect(TicketFields.model).toBe('Ticket');
  });

  test('lose their modules once nothing uses them', async () => {
    const frontend = project({ ...shop.output(), 'one/Leg.schema.json': shop.read('schemas/Leg.schema.json') }, []);
    expect(await frontend.run('generate', '--from', 'one')).toMatchObject({ status: 0 });
    expect(frontend.list('generated')).toEqual(['Leg.form.ts', 'Leg.ts', 'index.ts']);
  });
});

describe('comments', () => {
  const EMAIL = 'Where mail goes, as in Base.\n\nWrite to a@b.example.';

  test('reach the schema, the type and the description', () => {
    const schema = schemaOf('Account');
    expect(schema).toMatchObject({
      description: 'An account.',
      deprecated: true,
      properties: {
        email: { description: EMAIL },
        login: { deprecated: true },
        hinted: { description: 'From a hint.' },
      },
    });
    expect(describeFields(schema).fields.slice(0, 2)).toMatchObject([{ description: EMAIL }, { deprecated: true }]);
    expect(shop.read('generated/Account.ts')).toContain(
      '/**\n * An account.\n * @deprecated Use Member.\n */\nexport interface Account {',
    );
    expect(membersOf('Account')).toEqual(
      expect.arrayContaining([
        '/** @deprecated Use email. */ login: string',
        '/** Kept as it is. */ nickname?: string',
      ]),
    );
  });

  test('and types give away nothing that is withheld, or in the environment', () => {
    expect(JSON.stringify(shop.output()).match(/hidden[\w-]+/g)).toBeNull();
    expect(membersOf('Account')).toEqual(
      expect.arrayContaining([
        'codes: string[]',
        'marks: string[]',
        'quiet: "public"',
        'vault: { key: unknown; pin: unknown; open: boolean }',
      ]),
    );
  });

  test('can be turned off', () => {
    expect(JSON.stringify(strict.output())).not.toMatch(/deprecated|An account|Where mail|Shown first/);
    expect(schemaOf('Account', strict).properties.hinted.description).toBe('From a hint.');
  });

  test('and types are shown by explain', async () => {
    const { stdout, stderr } = await shop.cli(['explain', 'Account'], ENV).ended;
    expect(stdout).toContain("public    description = 'Where mail goes");
    expect(stdout).toContain("public    deprecationReason = 'Use email.'");
    expect(stdout).toContain("(class)   public    description = 'An account.'");
    expect(stdout).toMatch(/nickname +public +type = string\n +public +description = 'Kept as it is.'/);
    expect(stdout).toContain('type = { key: unknown; pin: unknown; open: boolean }');
    expect(stdout).not.toContain('hidden');
    expect(stderr).toMatch(/Account.token.*SHOP_TOKEN/s);
  });
});

test('--from gives the same modules, which pass the strictest flags of tsc', async () => {
  const frontend = project({ 'rulecast.config.json': { from: shop.path('schemas'), importExtension: '.js' } }, []);
  expect(await frontend.run('generate')).toMatchObject({ status: 0 });
  expect(frontend.output()).toEqual(shop.output());
  const files = shop.list('generated').map((name) => [name, shop.read(`generated/${name}`)]);
  const use = `import { Roast, type Coffee } from './index.js';
    export const roasts: Coffee['roast'][] = [Roast.Dark, 'light'];
    // @ts-expect-error
    export const wrong: Roast = 'burnt';`;
  expect(typeErrors([...files, ['use.ts', use]])).toBe('');
});
