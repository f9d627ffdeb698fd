import * as fs from 'node:fs';
import { Equals, IsIn, IsString, Max, ValidateIf } from 'class-validator';
import { exportSchema } from 'rulecast';
import { modelOf } from '../support/parity.js';
import { project, TSCONFIG } from '../support/project.js';

/** The variables that an export withholds a value for. */
function withheld(variables, decorators, options = {}) {
  const environment = jest.replaceProperty(process, 'env', variables);
  const causes = [];
  try {
    exportSchema(modelOf({ v: decorators }), { ...options, onWarning: ({ cause }) => causes.push(cause) });
  } finally {
    environment.restore();
  }
  return causes.map((cause) => /variable (\w+)/.exec(cause)[1]);
}

test.each([
  ['ADMIN_PIN', '482913', '482913'],
  ['ADMIN_PIN', '482913', 482913],
  ['ADMIN_PIN', '048291', 48291],
  ['ADMIN_PIN', '4829', 4829],
  ['ADMIN_PIN', '4829', 'Use 4829.'],
  ['ADMIN_PINS', '4829,7305', 7305],
  ['DOOR_CODE', '100000', '100000'],
  ['ACCOUNT', '730519482913', 730519482913],
  ['GITHUB_CLIENT_ID', 'Iv1.8a61f9b3', 'Iv1.8a61f9b3'],
  ['GITHUB_ORG', 'acme-internal', 'acme-internal'],
  ['GITHUB_TOKEN', 'ghs_93hd7Qx2', 'ghs_93hd7Qx2'],
  ['BUILD_LABEL', 'acme-internal', 'acme-internal'],
])('%s=%s is withheld as %j', (name, value, argument) => {
  expect(withheld({ [name]: value }, [Equals(argument)])).toEqual([name]);
  expect(withheld({ [name]: value }, [ValidateIf((o) => o.v !== argument), IsString()])).toEqual([name]);
  expect(withheld({ [name]: value }, [Equals(argument)], { allowEnv: [name] })).toEqual([]);
});

test.each([
  ['AUTH_TOKEN_TTL', '604800', 604800],
  ['MAX_TOKENS', '131071', '131071'],
  ['SHIPPING_FEE', '482913', 482913],
  ['ZIP_CODE', '90210', '90210'],
  ['DOOR_CODE', '100000', 100000],
  ['DOOR_CODE', '100000', 'At most 100000'],
  ['ADMIN_PIN', '999999', 999999],
  ['ADMIN_PIN', '1234', '3b241101-1234'],
  ['ADMIN_PIN', '2030', 2030],
  ['ADMIN_PIN', '65535', 65535],
  ['ADMIN_PIN', '4829', '1482913'],
  ['FRONTEND', 'http://localhost:3000', 'http://localhost:3000/a.png'],
  ['RELEASE', 'feature/shippingAddress', 'shippingAddress'],
  ['GOOGLE_CREDENTIALS', '/srv/services/key.json', 'services'],
])('%s=%s is a coincidence beside %j', (name, value, argument) => {
  expect(withheld({ [name]: value }, [Equals(argument)])).toEqual([]);
});

test.each([
  { GITHUB_EVENT_NAME: 'pull_request', GITHUB_RUN_ID: '730519482913', DEBIAN_FRONTEND: 'noninteractive' },
  { GITLAB_CI: 'true', CI_COMMIT_AUTHOR: 'Services <ci@example.com>', GITLAB_USER_EMAIL: 'ci@example.com' },
  { CODEBUILD_BUILD_ID: 'services:1', CODEBUILD_BUILD_NUMBER: '482913', CODEBUILD_SRC_DIR: '/codebuild/services' },
  { BUILDKITE: 'true', BUILDKITE_STEP_KEY: 'services', BUILDKITE_SOURCE: 'pull_request' },
  { NETLIFY: 'true', CONTEXT: 'pull_request', URL: 'https://example.com' },
  { TF_BUILD: 'True', BUILD_REQUESTEDFOREMAIL: 'ci@example.com' },
  { VSCODE_GIT_ASKPASS_MAIN: '/opt/code/services/askpass1.js', GIT_AUTHOR_EMAIL: 'ci@example.com' },
])("a machine's own variables withhold nothing: %j", (variables) => {
  const choices = ['pull_request', 'noninteractive', 'services', 'ci@example.com', 730519482913];
  expect(withheld(variables, [IsIn(choices), Max(482913)])).toEqual([]);
});

describe("the project's .env", () => {
  const files = {
    'tsconfig.json': TSCONFIG,
    'rulecast.config.json': { models: 'src/*.dto.ts' },
    '.env.example': 'SUPPORT=help@example.com\n',
    '.env': [
      'ADMIN_PIN=482913',
      '  # OLD_SUPPORT=sales@example.com',
      'a stray line',
      'GITHUB_REPOSITORY="acme/hush-tools"',
      'SUPPORT=help@example.com',
      'UPLOAD_KEY_MAX_SIZE=5242881',
    ].join('\r\n'),
    '.env.production': 'export GITHUB_CLIENT_ID=Iv1.hush61f9b3',
  };
  const door = (preamble) => `
    import * as v from 'class-validator';
    import { readFileSync } from 'node:fs';
    import { parseEnv } from 'node:util';
    ${preamble}
    export class Door {
      @v.Equals(Number(env.ADMIN_PIN)) pin: number;
      @v.Equals(env.GITHUB_REPOSITORY) repository: string;
      @v.Equals(env.GITHUB_CLIENT_ID) client: string;
      @v.IsIn(['help@example.com', 'sales@example.com', 'pull_request']) to: string;
      @v.Max(5242881) size: number;
    }`;
  const deferredIn = (app) =>
    Object.entries(JSON.parse(app.read('schemas/Door.schema.json')).properties).flatMap(([name, property]) =>
      property['x-validators'][0].server ? name : [],
    );

  test('is guarded where it never reaches process.env', async () => {
    const read =
      "const env = { ...parseEnv(readFileSync(__dirname + '/../.env', 'utf8').replace('a stray line', '')), GITHUB_CLIENT_ID: 'Iv1.hush61f9b3' };";
    const app = project({ ...files, 'src/door.dto.ts': door(read) });
    fs.mkdirSync(app.path('.env.d'));
    const { status, stderr } = await app.run('generate');
    expect([status, stderr]).toEqual([0, expect.stringContaining('variable GITHUB_REPOSITORY,')]);
    expect(JSON.stringify(app.output())).not.toMatch(/482913|hush/);
    expect(deferredIn(app)).toEqual(['pin', 'repository', 'client']);
  });

  test('is guarded where the models load it, and CI, which lacks it, finds no drift', async () => {
    const load = "try { process.loadEnvFile('.env'); } catch {} const { env } = process;";
    const app = project({
      ...files,
      '.env': 'ADMIN_PIN=482913\nGITHUB_REPOSITORY=acme/hush-tools\nGITHUB_CLIENT_ID=Iv1.hush61f9b3',
      'src/door.dto.ts': door(load),
    });
    expect((await app.run('generate')).status).toBe(0);
    expect(JSON.stringify(app.output())).not.toMatch(/482913|hush/);
    expect(deferredIn(app)).toEqual(['pin', 'repository', 'client']);

    for (const name of ['.env', '.env.production']) app.remove(name);
    const ci = {
      CI: 'true',
      GITHUB_ACTIONS: 'true',
      GITHUB_EVENT_NAME: 'pull_request',
      GITHUB_REPOSITORY: 'acme/door',
    };
    expect(await app.cli(['generate', '--check'], ci).ended).toMatchObject({ status: 0 });
  });
});
