import { createContext, Script } from 'node:vm';

export class TimedOut extends Error {
  override name = 'TimedOut';
}

let caller: { script: Script; context: { job?: () => unknown } } | undefined;

/** A timer cannot fire during an endless loop or a runaway pattern. The watchdog of a `vm` call can. */
function callInterruptibly<T>(job: () => T, timeout: number): T {
  const { script, context } = (caller ??= { script: new Script('job()'), context: createContext({}) });
  context.job = job;
  try {
    return script.runInContext(context, { timeout, displayErrors: false }) as T;
  } finally {
    context.job = undefined;
  }
}

/** Gives up on a job that waits too long, and stops one that computes too long before it first waits. */
export async function withTimeLimit<T>(what: string, ms: number, job: () => T | Promise<T>): Promise<T> {
  const timedOut = () => new TimedOut(`${what} took longer than ${ms} ms.`);
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      timer = setTimeout(() => reject(timedOut()), ms);
      Promise.resolve(callInterruptibly(job, ms)).then(resolve, reject);
    });
  } catch (error) {
    throw (error as { code?: unknown } | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? timedOut() : error;
  } finally {
    clearTimeout(timer);
  }
}
