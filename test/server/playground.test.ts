// What the playground serves. test/browser drives the page itself.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { IsString } from 'class-validator';
import express from 'express';
import { playground, schemaRouter } from 'rulecast/express';
import { EXPRESSES, host, send } from './http.js';

class Note {
  @IsString() text;
}

const router = schemaRouter({ models: { Note, Open: Note }, remote: { models: ['Open'], authorize: () => true } });
const BROWSER = { headers: { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' } };

describe.each(EXPRESSES)('on %s', (_, createApp) => {
  test.each([
    ['/', undefined],
    ['/schemas', undefined],
    ['/schemas', '/schemas'],
  ])("at the router's path %s with the url %s, only a browser gets the page", async (path, url) => {
    const root = (await host(createApp().use(path, playground(router, { url }), router))) + path;
    const page = await send(root, BROWSER);
    expect(page.headers).toMatchObject({ 'content-type': 'text/html; charset=utf-8', vary: 'Accept, Accept-Encoding' });
    for (const headers of [{}, { accept: '*/*' }, { accept: 'application/json, text/html;q=0.5' }]) {
      const listing = await send(root, { headers });
      expect([listing.json().models.length, listing.headers.vary]).toEqual([2, 'Accept, Accept-Encoding']);
    }
    expect((await send(`${root.replace(/\/$/, '')}/Note`, BROWSER)).json().title).toBe('Note');
  });

  test.each(['/a/@try', '/a/@try/', '/a/@try?model=Note'])('the page at %s finds its files', async (path) => {
    const origin = await host(createApp().use('/a/@try', playground(router, { url: '../schemas' })));
    const { text, headers } = await send(origin + path);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self'/);
    expect(headers['content-security-policy']).not.toContain('unsafe');
    const links = [...text.matchAll(/(?:src|href)="(.*?)"/g)].map(([, link]) => new URL(link, origin + path));
    expect(await Promise.all(links.map(async (link) => (await send(link)).status))).toEqual([200, 200, 200, 200]);
    expect((await send(`${origin}/a/@try/-/setup.json`)).json()).toEqual({
      url: '../schemas/',
      models: [
        { name: 'Note', remote: false },
        { name: 'Open', remote: true },
      ],
    });
  });

  test('leaves all else to the app, and keeps the path out of its markup', async () => {
    const app = createApp().use('/:tenant', playground(router, { url: '/schemas' }));
    const origin = await host(app.use((_request, response) => response.sendStatus(418)));
    for (const path of ['/t/-/code/Other.ts', '/t/-/../../package.json', '/t/-/index.html', '/t/-/%', '/t/other'])
      expect([path, (await send(origin, { path })).status]).toEqual([path, 418]);
    expect((await send(`${origin}/t`, { method: 'POST' })).status).toBe(418);
    expect((await send(origin, { path: '/"><b>$&' })).text).toContain('src="./%22%3E%3Cb%3E$&amp;/-/main.js"');
  });
});

test('the recipe in the docs mounts it', async () => {
  const [, recipe] = /```js\nimport .*\n([^]*?)```/.exec(readFileSync('docs/playground.md', 'utf8'));
  const scope = { app: express(), Signup: Note, playground, schemaRouter };
  compileFunction(recipe, Object.keys(scope))(...Object.values(scope));
  const origin = await host(scope.app);
  const { url, models } = (await send(`${origin}/playground/-/setup.json`)).json();
  expect((await send(origin + url + models[0].name)).json().title).toBe('Signup');
});

test.each([
  [() => playground({ url: '/schemas' }), 'the first argument is not what schemaRouter returned'],
  [() => playground(express.Router()), 'the first argument is not what schemaRouter returned'],
  [() => playground(router, { url: 'https://example.com/schemas' }), 'a path on this server'],
  [() => playground(router, { url: '//example.com' }), 'a path on this server'],
  [() => playground(router, { ur: '/schemas' }), 'url'],
])('refuses a wrong argument (%#)', (call, message) => {
  expect(call).toThrow(message);
});

test.each([
  ['ES module', "await import('rulecast/express')"],
  ['CommonJS', "require('rulecast/express')"],
])('the %s build finds the page and the compiler', (_, load) => {
  const script = `(async () => {
    const { playground, schemaRouter } = ${load};
    const app = require('express')().use(playground(schemaRouter({ schemas: 'schemas' })));
    const server = app.listen(0, '127.0.0.1', async () => {
      for (const path of ['main.js', 'code/Signup.ts'])
        console.log((await fetch('http://127.0.0.1:' + server.address().port + '/-/' + path)).status);
      process.exit();
    });
  })()`;
  expect(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' })).toBe('200\n200\n');
});
