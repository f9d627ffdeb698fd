import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { Modules } from '../codegen/index.js';
import { RulecastError } from '../schema/error.js';
import type { Answer, Request } from './codegen-thread.js';
import { moduleFolder } from './module-folder.js';
import { planChanges } from './output.js';

// V8 optimises on a core of its own. With none to spare, that takes more time from the two threads than it saves.
// The flag holds for the whole process. It is set this late because Node's own modules load slower once any flag changes.
if (availableParallelism() <= 2) setFlagsFromString('--no-opt');

const port = parentPort!;
const requests = on(port, 'message');
const receive = async <T extends Request>(): Promise<T> => (await requests.next()).value[0];

async function answer(): Promise<Answer> {
  try {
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
