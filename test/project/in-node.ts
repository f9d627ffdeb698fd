import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { repository } from '../support/project.js';

/** Jest cannot load the native parser, so `job` runs in one thread for all cases. It gets the built module and an argument. */
export function inNode(module, job) {
  const url = pathToFileURL(join(repository, 'dist/esm', module));
  const source = `
    const { parentPort } = require('node:worker_threads');
    parentPort.on('message', (argument) => import(${JSON.stringify(url)})
      .then((module) => (${job})(module, argument))
      .then((result) => parentPort.postMessage({ result }), ({ message }) => parentPort.postMessage({ message })));`;
  const worker = new Worker(source, { eval: true });
  afterAll(() => worker.terminate());
  return async (argument) => {
    worker.postMessage(argument);
    const [{ result, message }] = await once(worker, 'message');
    if (message) throw new Error(message);
    return result;
  };
}
