// A run puts its new files in a hidden folder inside each output folder, from where a rename moves them into place.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { textHash } from './hash.js';
import type { OutputFolder } from './output.js';
import { decode } from './text.js';

const STAGING_FOLDER = /^\.rulecast-([\da-f]{8})-(\d+)-\w{6}$/;
/** Version 0.1.0 staged each file beside its place. */
const STAGED_FILE = /^\.(.+)\.(\d+)\.new$/;
/** Writing takes seconds at most. */
const ABANDONED_MS = 10 * 60_000;

export function createStagingFolder(folder: string): string {
  mkdirSync(folder, { recursive: true });
  return mkdtempSync(join(folder, `.rulecast-${machine()}-${process.pid}-`));
}

/** Removes what runs that were killed have left in a folder. Call it before staging anything there. */
export function sweep(folder: OutputFolder): void {
  for (const name of orNothing(() => readdirSync(folder.path)) ?? []) {
    orNothing(() => isLeftOver(name, folder) && rmSync(join(folder.path, name), { recursive: true }));
  }
}

function isLeftOver(name: string, { path, names, owns }: OutputFolder): boolean {
  const entry = join(path, name);
  const [, origin, pid] = STAGING_FOLDER.exec(name) ?? [];
  // A process id says nothing on another machine, and may have gone to another program since.
  if (pid) return (origin === machine() && hasEnded(pid)) || Date.now() - statSync(entry).mtimeMs > ABANDONED_MS;
  const [, target, writer] = STAGED_FILE.exec(name) ?? [];
  if (!target || !names.test(target) || !hasEnded(writer!)) return false;
  const text = decode(readFileSync(entry));
  return text === '' || owns(target, text);
}

function hasEnded(pid: string): boolean {
  if (Number(pid) === process.pid) return true;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Tells apart the hosts and containers that may share a folder, each with process ids of its own. */
function machine(): string {
  return textHash(`${hostname()} ${orNothing(() => readlinkSync('/proc/self/ns/pid'))}`).slice(0, 8);
}

/** What cannot be swept, such as another user's files, is no reason to fail. */
function orNothing<T>(act: () => T): T | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}
