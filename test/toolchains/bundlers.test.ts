import { buildSync } from 'esbuild';
import { casesOf, GENERATE, installed } from './installed.js';
import { CHECKS, checksIn, expectVerdictsInBrowser, gzipped, TRACES } from './pages.js';

const [vite, webpack, next] = ['vite', 'webpack', 'next'].map(installed);

/** Each builds a page for each model, and names the folders to serve. */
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

test('a bundle of the whole runtime shows the trace of every check', () => {
  const stdin = { contents: "export * from 'rulecast/runtime';", resolveDir: vite.path('.') };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  expect(checksIn([outputFiles[0].text])).toEqual(Object.keys(TRACES));
});

describe.each(Object.keys(BUILDS))('%s', (toolchain) => {
  test.each(Object.entries(CHECKS))(
    "%s gives the server's verdicts, and its page holds only %j",
    async (name, checks) => {
      expect(checksIn(await scriptsOf(toolchain, name))).toEqual(checks);
    },
  );
});

test('Next.js renders a verdict on the server', async () => {
  await scriptsOf('Next.js', 'Signup');
  const [[, , [message]]] = await casesOf('Signup');
  expect(next.read('.next/server/app/signup.html')).toContain(`<output>${message}</output>`);
});

test('a sign-up is as small under Turbopack and webpack as under Vite', async () => {
  const limit = 1.1 * gzipped(await scriptsOf('Vite', 'Signup'));
  const underNext = await scriptsOf('Next.js', 'Signup');
  // React and the router are what a page with no validator loads too.
  const urls = next.read('.next/server/app/_not-found.html').match(/static\/[\w/-]+\.js/g);
  const framework = new Set(urls.map((url) => next.read(`.next/${url}`)));
  expect(gzipped(underNext.filter((code) => !framework.has(code)))).toBeLessThan(limit);
  expect(gzipped(await scriptsOf('webpack with ts-loader', 'Signup'))).toBeLessThan(limit);
});
