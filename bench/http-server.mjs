// One of the two servers that `http.mjs` puts under load. It reports its port, and its heap whenever it is asked.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import express from 'express';
import { schemaRouter } from 'rulecast/express';

const app = express();
if (process.argv[2] === 'router')
  app.use(schemaRouter({ schemas: fileURLToPath(new URL('.work/schemas', import.meta.url)) }));
else {
  const body = readFileSync(new URL('.work/schemas/Order.schema.json', import.meta.url));
  app.get('/:name', (_request, response) => response.type('application/schema+json').send(body));
}

const server = app.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('message', () => {
  gc();
  process.send(process.memoryUsage().heapUsed);
});
process.on('disconnect', () => process.exit());
