// A thread that watches files load. It has to be one, because a synchronous loop keeps every timer from firing.
import { Worker } from 'node:worker_threads';

export interface Patience {
  /** How long one file may take before it is named, in milliseconds. */
  notice: number;
  limit: number;
}

/** What to print of a slow file, whose name goes between the two parts. */
interface Watched {
  notice: [string, string];
  lastWords: [string, string];
  patience: Patience;
}

// How many files have begun, and the latest one's name. The thread looks now and then, which costs less than messages.
const steps = new Int32Array(new SharedArrayBuffer(4));
const latest = Buffer.from(new SharedArrayBuffer(4096));

/** Times each file that begins from now on, or with nothing, stops. */
export function watch(watched?: Watched): void {
  thread?.postMessage({ watched, count: Atomics.load(steps, 0) });
}

export function beginFile(name: string): void {
  latest.fill(0).write(name);
  Atomics.add(steps, 0, 1);
}

/**
 * At the limit it sends the main thread that thread's own stack. If no answer comes, it ends the running code through
 * the inspector, which opens no port. A call that never returns to JavaScript can be ended only with the process.
 */
const WATCH = `
  const { parentPort, workerData: { steps, latest } } = require('node:worker_threads');
  const say = (parts) => require('node:fs').writeSync(2, parts.join(String(Buffer.from(latest)).split('\\0')[0]) + '\\n');
  const timers = [];
  const after = (delay, action) => timers.push(setTimeout(action, delay));
  const cancel = () => timers.splice(0).forEach(clearTimeout);
  let poll;

  function inMainThread(method, parameters, then = () => {}) {
    try {
      const session = new (require('node:inspector').Session)();
      session.connectToMainThread();
      session.post(method, parameters, (_, answer) => {
        session.disconnect();
        then(answer);
      });
    } catch {
      then();
    }
  }
  const report = (answer) => parentPort.postMessage(answer?.result.value ?? '');

  function restart({ patience: { notice, limit }, ...words }) {
    cancel();
    after(notice, () => say(words.notice));
    after(limit, () => inMainThread('Runtime.evaluate', { expression: 'new Error().stack' }, report));
    after(limit + 1000, () => inMainThread('Runtime.terminateExecution', {}));
    after(limit + 5000, () => { say(words.lastWords); process.kill(process.pid, 'SIGKILL'); });
  }

  parentPort.on('message', ({ watched, count }) => {
    cancel();
    clearInterval(poll);
    if (!watched) return;
    poll = setInterval(() => {
      const now = Atomics.load(steps, 0);
      if (now !== count) restart(watched);
      count = now;
    }, 100);
  });`;

let thread: Worker | null | undefined;

/** Starts the thread, once. There is none where threads are forbidden, as under Node's `--permission`. */
export function watchdog(): Worker | null {
  if (thread !== undefined) return thread;
  try {
    // Without the environment, the thread does not run what NODE_OPTIONS preloads.
    thread = new Worker(WATCH, { eval: true, env: {}, execArgv: [], workerData: { steps, latest } });
    thread.on('error', () => undefined);
    thread.unref();
  } catch {
    thread = null;
  }
  return thread;
}
