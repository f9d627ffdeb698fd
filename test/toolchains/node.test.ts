import { casesOf, expectVerdictsInNode, GENERATE, installed, MODELS } from './installed.js';

test("Node runs what tsc builds under nodenext, with the server's verdicts", async () => {
  const project = installed('node');
  project.run([...GENERATE, '--out', 'src/generated']);
  project.run(['tsc']);
  await expectVerdictsInNode(project, `import * as validators from './dist/server.js';`);
});

test("ts-jest gives the server's verdicts", async () => {
  const project = installed('ts-jest');
  const cases = await casesOf(...MODELS);
  project.write('cases.json', JSON.stringify(cases));
  project.run([...GENERATE, '--out', 'src/generated']);
  expect(project.run(['jest', '--cacheDirectory', 'cache'])).toContain(`${cases.length + 1} passed`);
});

// Vite decides what to leave outside a bundle by itself, and differently in each of these.
describe.each([[undefined], [['rulecast']], [true]])("Vite's SSR with noExternal: %j", (noExternal) => {
  const project = installed('vite-ssr');
  const config = JSON.stringify({ logLevel: 'error', ssr: { noExternal } });
  beforeAll(() => project.run(GENERATE));

  test.each(['production', 'test'])('builds a server that starts, under NODE_ENV=%s', (NODE_ENV) =>
    expectVerdictsInNode(
      project,
      `import { build } from 'vite';
      await build({ ...${config}, build: { ssr: 'generated/index.ts' } });
      const validators = await import('./dist/index.js');`,
      { NODE_ENV },
    ),
  );

  test('runs under the dev server', () =>
    expectVerdictsInNode(
      project,
      `import { createServer } from 'vite';
      const server = await createServer({ ...${config}, server: { middlewareMode: true, ws: false } });
      const validators = await server.ssrLoadModule('/generated/index.ts');
      await server.close();`,
    ));
});
