import { shown } from '../files/paths.js';
import { RulecastError } from '../schema/error.js';
import { trail, type LoadingFile } from './load-errors.js';
import { beginFile, watch, watchdog, type Patience } from './watchdog.js';

const LIMIT_SECONDS = 60;
/** The part of the limit after which a file is named. */
const NOTICE_SHARE = 1 / 12;
const MEND = 'Move what it waits for, or the loop, out of the files that the config and the models import.';

let report: ((chain: LoadingFile[]) => void) | undefined;

/** Tells the deadline which files are loading, from the first to the one that runs now. */
export const nowLoading = (chain: LoadingFile[]): void => report?.(chain);

/** Runs a job that loads files. One that takes long is named, and one that never ends is an error. */
export async function withDeadline<T>(job: () => Promise<T>): Promise<T> {
  const patience = readPatience();
  const limit = `${patience.limit / 1000} seconds`;
  const overdue = `did not finish loading in ${limit}`;
  const mend = `${MEND} If it only needs more time, set RULECAST_LOAD_TIMEOUT to more seconds.`;
  const thread = watchdog();
  // A loop that imports a failing file over and over makes no progress.
  const steps = new Set<string>();
  let current: LoadingFile[] = [];
  let fail!: (error: RulecastError) => void;
  const stuck = new Promise<never>((_, reject) => (fail = reject));
  const giveUp = (what: string, advice: string, stack = '') => {
    const { place, lines } = trail(current, stack);
    fail(new RulecastError([`${place} ${what}.`, ...lines, advice].join('\n')));
  };

  // One more turn delivers the watchdog's message, if it is the watchdog that left nothing running.
  const onIdle = () => setImmediate(() => giveUp('has a top-level await that never finished', MEND));
  const onLimit = (stack?: string) => giveUp(overdue, mend, stack);
  const timer = thread ? undefined : setTimeout(onLimit, patience.limit).unref();
  report = (chain) => {
    const step = `${current.at(-1)?.file}\0${chain.at(-1)?.file}`;
    if (chain.length > 0) current = chain;
    if (chain.length === 0 || steps.has(step)) return;
    steps.add(step);
    timer?.refresh();
    beginFile(shown(chain.at(-1)!.file));
  };

  // Listening would keep the process alive, and hide that nothing is left to wait for.
  thread?.on('message', onLimit).unref();
  watch({
    notice: ['Still loading ', `. Rulecast gives up on a file after ${limit}.`],
    lastWords: ['error  ', ` ${overdue}. ${mend}`],
    patience,
  });
  process.once('beforeExit', onIdle);
  const { stackTraceLimit } = Error;
  // The user's line may lie far below a throw in a package.
  Error.stackTraceLimit = 200;
  try {
    // Ending a loop also ends all that called it, so the job starts from a turn of its own.
    return await Promise.race([new Promise((start) => setImmediate(start)).then(job), stuck]);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    report = undefined;
    watch();
    clearTimeout(timer);
    thread?.off('message', onLimit);
    process.off('beforeExit', onIdle);
  }
}

function readPatience(): Patience {
  const { RULECAST_LOAD_TIMEOUT: given } = process.env;
  const seconds = given ? Number(given) : LIMIT_SECONDS;
  if (!(seconds > 0 && seconds <= 86_400))
    throw new RulecastError(`RULECAST_LOAD_TIMEOUT is "${given}". Set it to a number of seconds, up to 86400.`);
  return { notice: seconds * 1000 * NOTICE_SHARE, limit: seconds * 1000 };
}
