import { styleText } from 'node:util';
import type { Paint } from '../introspect/warnings/format.js';

/** A run this short shows no progress. */
const QUIET_MS = 1000;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

const isTerminal = (stream: NodeJS.WriteStream) => stream.isTTY && process.env.TERM !== 'dumb';

/** Colours text for a terminal, unless `NO_COLOR` is set. `FORCE_COLOR` colours it anywhere. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const colour = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isTerminal(stream));
  return (style, text) => (colour ? styleText(style, text, { validateStream: false }) : text);
}

let progressDrawn = 0;

/** Keeps one line of a terminal up to date. The work is synchronous, so it cannot wait for a timer. */
export function showProgress(activity: string): void {
  const now = performance.now();
  const counts = /\d+ of \d+/.test(activity);
  if (!isTerminal(process.stderr) || now < QUIET_MS || (counts && now < progressDrawn + REDRAW_MS)) return;
  process.stderr.write(`${CLEAR_LINE}${activity}...`);
  progressDrawn = now;
}

function write(stream: NodeJS.WriteStream, lines: string[]): void {
  if (progressDrawn) process.stderr.write(CLEAR_LINE);
  progressDrawn = 0;
  if (lines.length > 0) stream.write(`${lines.join('\n')}\n`);
}

/** A report, on standard output. */
export const print = (lines: string[]): void => write(process.stdout, lines);
/** Warnings and findings, on standard error. */
export const printAside = (lines: string[]): void => write(process.stderr, lines);
/** One line of JSON, so that a watcher's reports can be read one by one. */
export const printJson = (report: object): void => print([JSON.stringify(report)]);
export const printError = (message: string): void =>
  printAside([`${paintFor(process.stderr)('red', 'error')}  ${message}`]);

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

/** Ends the process once its output is out, whatever timers and connections the models have left open. */
export async function exitWith(code: number): Promise<never> {
  process.on('uncaughtException', () => undefined);
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit(code);
}
