import { refuseSignalListeners } from '../files/signals.js';
import { errorText } from './error-text.js';

/**
 * Runs a job that loads the user's code. Meanwhile that code cannot end the process, by `process.exit` or by a
 * connection that fails in the background, and what it prints goes to standard error, away from any report.
 */
export async function contained<T>(job: () => Promise<T>): Promise<T> {
  const { exit } = process;
  const { write } = process.stdout;
  const ignore = (error: unknown) => {
    process.stderr.write(`Ignored an error in something that the models started: ${errorText(error)}\n`);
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
