import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { Modules } from '../codegen/index.js';
import { planChanges } from '../files/output.js';
import { RulecastError } from '../schema/error.js';
import type { Answer, Request } from './codegen-thread.js';
import { moduleFolder } from './module-folder.js';
import { rehearse } from './rehearse.js';

const port = parentPort!;
const requests = on(port, 'message');
const receive = async <T extends Request>(): Promise<T> => (await requests.next()).value[0];

async function answer(): Promise<Answer> {
  try {
    await rehearse();
    const titles = await receive<string[]>();
    const modules = new Modules(new Set(titles));
    for (const _ of titles) modules.add(JSON.parse(await receive<string>()));
    return { changes: planChanges(moduleFolder(workerData, await modules.print())) };
  } catch (error) {
    // An error loses its class between threads.
    if (error instanceof RulecastError) return { refusal: error.message };
    throw error;
  }
}

void answer().then((outcome) => port.postMessage(outcome));
