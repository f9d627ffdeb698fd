import { model, project } from '../support/project.js';
import { expectComplaint, expectSoon, launch, open } from './browser.js';

const BROKEN = 'export class {';
const user = (limit) => model('User', `@v.MaxLength(${limit}) name: string;`);

const FILES = {
  'rulecast.config.json': { models: ['api/*.ts'] },
  'api/user.ts': BROKEN,
  'index.html': '<link rel="icon" href="data:," /><p></p><script type="module" src="/main.js"></script>',
  'main.js': `
    import { User } from './generated';
    document.querySelector('p').append(User.validate({ name: 'too long' }).issues[0].args[0]);`,
  'serve.mjs': `
    import { createServer } from 'vite';
    import rulecast from 'rulecast/vite';
    process.chdir(import.meta.dirname);
    const server = await createServer({ plugins: [rulecast()], server: { host: '127.0.0.1', port: 0 } });
    console.log((await server.listen()).resolvedUrls.local[0]);`,
};

const overlayOf = (page) => page.locator('vite-error-overlay .message-body').allTextContents();
const CAUSE = [expect.stringMatching(/api\/user\.ts:1:\d+ does not compile/)];

async function expectWorking(page, limit) {
  await expectSoon(() => overlayOf(page).catch(String), []);
  await page.getByText(String(limit), { exact: true }).waitFor();
}

test("a broken model shows in Vite's overlay on every page, until it is mended", async () => {
  const app = project(FILES, ['rulecast', 'class-validator', 'vite']);
  const url = await launch([app.path('serve.mjs')]);

  // There is no output yet, so Vite has an error of its own, about the import.
  expectComplaint(/status of 500/);
  const page = await open(url);
  await expectSoon(() => overlayOf(page), CAUSE);
  app.write({ 'api/user.ts': user(3) });
  await expectWorking(page, 3);

  app.write({ 'api/user.ts': BROKEN });
  await expectSoon(() => overlayOf(page), CAUSE);
  const later = await open(url);
  await expectSoon(() => overlayOf(later), CAUSE);

  // This fix leaves the output as it is.
  app.write({ 'api/user.ts': user(3) });
  await expectWorking(page, 3);
  await expectWorking(later, 3);

  app.write({ 'api/user.ts': user(4) });
  await expectWorking(await open(url), 4);
});
