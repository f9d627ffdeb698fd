// A thread that watches files load. It has to be one, because a synchronous loop keeps every timer from firing.
import { Worker } from 'node:worker_threads';

export interface Patience {
  /** How long one file may take before it is named, in milliseconds. */
  notice: number;
  limit: number;
}

/** The file that runs now, with what to print about it. Nothing, once loading has ended. */
export type Watched = { notice: string; lastWords: string; patience: Patience } | undefined;

/**
 * At the limit it sends the main thread that thread's own stack. If no answer comes, it ends the running code through
 * the inspector, which opens no port. A call that never returns to JavaScript can be ended only with the process.
 */
const WATCH = `
  const { parentPort } = require('node:worker_threads');
  const say = (text) => require('node:fs').writeSync(2, text + '\\n');
  let timers = [];
  const after = (delay, action) => timers.push(setTimeout(action, delay));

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

  parentPort.on('message', (watched) => {
    for (const timer of timers.splice(0)) clearTimeout(timer);
    if (!watched) return;
    const { notice, limit } = watched.patience;
    after(notice, () => say(watched.notice));
    after(limit, () => inMainThread('Runtime.evaluate', { expression: 'new Error().stack' }, report));
    after(limit + 1000, () => inMainThread('Runtime.terminateExecution', {}));
    after(limit + 5000, () => { say(watched.lastWords); process.kill(process.pid, 'SIGKILL'); });
  });`;

let thread: Worker | null | undefined;

/** Starts the thread, once. There is none where threads are forbidden, as under Node's `--permission`. */
export function watchdog(): Worker | null {
  if (thread !== undefined) return thread;
  try {
    // Without the environment, the thread does not run what NODE_OPTIONS preloads.
    thread = new Worker(WATCH, { eval: true, env: {}, execArgv: [] }).on('error', () => undefined);
    thread.unref();
  } catch {
    thread = null;
  }
  return thread;
}
