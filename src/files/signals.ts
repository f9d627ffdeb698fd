// A signal that has no listener ends the process at once, also in the middle of synchronous work. One that has a
// listener waits for the event loop. So a run has listeners only while it changes the output.
import { EventEmitter } from 'node:events';
import { setImmediate } from 'node:timers/promises';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Does synchronous work to its end. A signal to stop that comes meanwhile ends the process straight afterwards. */
export async function uninterrupted(work: () => void): Promise<void> {
  let received: string | undefined;
  const hold = (signal: string) => (received ??= signal);
  for (const signal of STOP_SIGNALS) EventEmitter.prototype.on.call(process, signal, hold);
  try {
    work();
  } finally {
    // Signals arrive when the loop polls, which it is sure to do only between two of these.
    await setImmediate();
    await setImmediate();
    for (const signal of STOP_SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}

/**
 * Ignores new listeners for the signals to stop, until the result is called. Models import database clients and
 * loggers whose shutdown hooks would otherwise keep Ctrl-C from ending the run.
 */
export function refuseSignalListeners(): () => void {
  const { on, addListener, prependListener } = process;
  const refusing =
    (add: Function) =>
    (event: string, ...rest: unknown[]): unknown =>
      STOP_SIGNALS.includes(event) ? process : add.call(process, event, ...rest);
  Object.assign(process, {
    on: refusing(on),
    addListener: refusing(addListener),
    prependListener: refusing(prependListener),
  });
  return () => void Object.assign(process, { on, addListener, prependListener });
}
