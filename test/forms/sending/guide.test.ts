// The code of docs/guides/files-and-queries.md against the example app's API, and what a page pays for it.
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { productsApi } from '../../../examples/app/products/api.js';
import { NewProduct, ProductQuery } from '../../../examples/app/products/product.dto.js';
import { generateModules } from '../../../src/codegen/index.js';
import { quietSchema } from '../../support/parity.js';
import { root, useProject } from '../recipes.js';

const project = useProject();
beforeAll(async () => {
  mkdirSync(join(project.folder, 'guide/generated'), { recursive: true });
  const modules = await generateModules([NewProduct, ProductQuery].map((Model) => quietSchema(Model)));
  for (const [name, code] of modules) project.write(`guide/generated/${name}`, code);
  const guide = readFileSync(join(root, 'docs/guides/files-and-queries.md'), 'utf8');
  project.write('guide/requests.ts', /^```ts\n(.*?)^```$/ms.exec(guide)[1]);
});

test('the guide uploads a file, and finds its record', async () => {
  const server = express()
    .use(await productsApi())
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const url = `http://127.0.0.1:${server.address().port}/`;
    const { useNewProduct, search } = project.load("export * from './guide/requests.ts';");
    let hook;
    renderToString(createElement(() => void (hook = useNewProduct(url))));
    const values = {
      name: 'Sencha',
      category: 'tea',
      price: '4.9',
      photo: [new File(['a'], 'a.png', { type: 'image/png' })],
    };
    for (const [name, value] of Object.entries(values)) hook.form.register(name, { value });
    await hook.submit();
    expect(await (await search(url, { categories: ['tea'] })).json()).toMatchObject([{ name: 'Sencha', price: 4.9 }]);
    expect(await (await search(url, { categories: ['coffee', 'cocoa'] })).json()).toEqual([]);
  } finally {
    server.close().closeAllConnections();
  }
});

test.each([
  ['validateForm', []],
  ['queryString', ['cannot be sent in', 'a query string']],
  ['multipart', ['cannot be sent in', 'multipart data']],
])('a page that imports %s holds only %j', (name, held) => {
  const code = project.bundle(`export { ${name} } from 'rulecast/forms';`, { format: 'esm', minify: true });
  expect(['cannot be sent in', 'a query string', 'multipart data'].filter((trace) => code.includes(trace))).toEqual(
    held,
  );
});
