import { buildSync } from 'esbuild';
import { casesOf, GENERATE, installed } from './installed.js';
import { checksIn, expectVerdictsInBrowser, gzipped, PAGES, TRACES } from './pages.js';

const [vite, webpack, next] = ['vite', 'webpack', 'next'].map(installed);

/** Each builds every page, and names the folders to serve. */
const BUILDS = {
  Vite() {
    vite.run(['vite', 'build']);
    vite.run(['tsc', '--build']);
    return { '/': vite.path('dist') };
  },
  'webpack with ts-loader'() {
    webpack.run([process.execPath, 'build.js']);
    return { '/': webpack.path('.') };
  },
  'Next.js'() {
    next.run(GENERATE);
    expect(next.run(['next', 'build'])).toContain('Turbopack');
    return { '/': next.path('.next/server/app'), '/_next/static': next.path('.next/static') };
  },
};

const [built, visited] = [{}, {}];
const scriptsOf = (toolchain, name) =>
  (visited[toolchain + name] ??= expectVerdictsInBrowser(name, (built[toolchain] ??= BUILDS[toolchain]())));

test('a bundle of the whole runtime shows the trace of every check and reader', () => {
  const stdin = {
    contents: "export * from 'rulecast/runtime'; export * as read from 'rulecast/form-runtime';",
    resolveDir: vite.path('.'),
  };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  expect(checksIn([outputFiles[0].text])).toEqual(Object.keys(TRACES));
});

describe.each(Object.keys(BUILDS))('%s', (toolchain) => {
  test.each(Object.entries(PAGES).map(([name, { holds }]) => [name, holds]))(
    "%s gives the server's verdicts, and its page holds only %j",
    async (name, checks) => {
      expect(checksIn(await scriptsOf(toolchain, name))).toEqual(checks);
    },
  );
});

test('Next.js renders a verdict on the server', async () => {
  await scriptsOf('Next.js', 'signup');
  const [[, , [message]]] = await casesOf('Signup');
  expect(next.read('.next/server/app/signup.html')).toContain(`<output>${message}</output>`);
});

test.each(['signup', 'team', 'trial-form'])(
  '%s is as small under Turbopack and webpack as under Vite',
  async (name) => {
    const limit = 1.1 * gzipped(await scriptsOf('Vite', name));
    const underNext = await scriptsOf('Next.js', name);
    // React and the router are what a page with no validator loads too.
    const urls = next.read('.next/server/app/_not-found.html').match(/static\/[\w/-]+\.js/g);
    const framework = new Set(urls.map((url) => next.read(`.next/${url}`)));
    expect(gzipped(underNext.filter((code) => !framework.has(code)))).toBeLessThan(limit);
    expect(gzipped(await scriptsOf('webpack with ts-loader', name))).toBeLessThan(limit);
  },
);

test('the output under test has modules of every kind, two of which import each other', async () => {
  await scriptsOf('Next.js', 'team');
  const importsOf = (name) => next.read(`generated/${name}.ts`).match(/(?<=from "\.\/)[^"]+/g);
  expect(importsOf('Team')).toEqual(expect.arrayContaining(['Member', 'Office']));
  expect(importsOf('Member')).toEqual(expect.arrayContaining(['Team', 'Role']));
  expect(importsOf('Office')).toContain('refuseLength.helper');
});
