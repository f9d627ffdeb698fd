import { refuseSignalListeners } from '../files/signals.js';
import { RulecastError } from '../schema/error.js';

const PATIENCE_SECONDS = 60;

/**
 * Runs a job that loads the user's code. Meanwhile that code cannot end the process, by `process.exit` or by a
 * connection that fails in the background, and what it prints goes to standard error, away from any report.
 */
export async function contained<T>(job: () => Promise<T>): Promise<T> {
  const { exit } = process;
  const { write } = process.stdout;
  const ignore = (error: unknown) => {
    process.stderr.write(`Ignored an error in something that the models started: ${String(error).split('\n')[0]}\n`);
  };
  process.exit = (code) => {
    throw new Error(`it called process.exit(${code ?? ''})`);
  };
  process.stdout.write = process.stderr.write.bind(process.stderr);
  process.on('uncaughtException', ignore);
  const allowSignalListeners = refuseSignalListeners();
  try {
    return await job();
  } finally {
    // Node reports an unhandled rejection only once the current turn is over.
    await new Promise((resolve) => setImmediate(resolve));
    process.off('uncaughtException', ignore);
    allowSignalListeners();
    process.exit = exit;
    process.stdout.write = write;
  }
}

/** Waits for files to load, but not for a top-level `await` that never ends. */
export async function withDeadline<T>(loading: Promise<T>): Promise<T> {
  let giveUp!: () => void;
  const stuck = new Promise<never>((_, reject) => {
    const mend = 'Move what it waits for out of the files that the config and the models import.';
    giveUp = () => reject(new RulecastError(`A top-level await in the project never finished. ${mend}`));
  });
  const timer = setTimeout(giveUp, PATIENCE_SECONDS * 1000).unref();
  process.once('beforeExit', giveUp);
  try {
    return await Promise.race([loading, stuck]);
  } finally {
    clearTimeout(timer);
    process.off('beforeExit', giveUp);
  }
}
