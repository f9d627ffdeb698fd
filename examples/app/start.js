// One Express server for the API and the page. Vite compiles both, the models' decorators included.
import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import { createServer as createVite } from 'vite';

const app = express();
const server = createServer(app);
const vite = await createVite({
  root: import.meta.dirname,
  server: { middlewareMode: true, hmr: { server } },
  // Here Rulecast is the repository itself, which Vite would take for the app's own source.
  ssr: { external: ['rulecast'] },
});
const { api } = await vite.ssrLoadModule('/api.ts');
const { productsApi } = await vite.ssrLoadModule('/products/api.ts');
app.use('/api/products', await productsApi());
app.use('/api', api).use(vite.middlewares);

await once(server.listen(Number(process.env.PORT ?? 5173), '127.0.0.1'), 'listening');
console.log(`The example app is at http://127.0.0.1:${server.address().port}/`);
