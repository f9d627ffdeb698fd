import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import autocannon from 'autocannon';
import { interleave, pathTo, printTable, schemaOf, whole } from './support.mjs';

async function start(name, kind) {
  const child = fork(pathTo('http-server.mjs'), [kind], { execArgv: ['--expose-gc'] });
  const [port] = await once(child, 'message');
  const url = `http://127.0.0.1:${port}/Order`;
  assert.deepEqual(await (await fetch(url)).json(), schemaOf('Order'));
  const heaps = [];

  async function measure() {
    const { requests, duration, errors, non2xx } = await autocannon({ url, connections: 16, duration: 2 });
    assert.equal(errors + non2xx, 0, `${name} failed requests`);
    child.send('heap');
    heaps.push((await once(child, 'message'))[0] / 2 ** 20);
    return requests.total / duration;
  }
  await measure();
  return { name, child, heaps, measure };
}

export async function http() {
  const servers = [await start('schemaRouter', 'router'), await start('Express, constant buffer', 'buffer')];
  const rates = await interleave(7, Object.fromEntries(servers.map(({ name, measure }) => [name, measure])));
  for (const { child } of servers) child.disconnect();
  const rows = servers.map(({ name, heaps }) => [
    name,
    whole(rates[name]),
    heaps[0].toFixed(1),
    heaps.at(-1).toFixed(1),
  ]);
  printTable(
    'GET /:name on loopback, with no errors',
    ['', 'Requests a second', 'Heap MB, warm', 'Heap MB, at the end'],
    rows,
  );
}
