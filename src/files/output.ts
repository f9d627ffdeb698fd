import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync, type Dirent } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { RulecastError } from '../schema/error.js';
import { fold, shown } from './paths.js';
import { decode, systemCause } from './text.js';

/** What one folder should hold. */
export interface OutputFolder {
  path: string;
  /** The option that chose it. */
  option: string;
  files: Map<string, string>;
  /** The names that Rulecast's files have here. No other file is opened. */
  names: RegExp;
  /** Whether Rulecast wrote this text under this name. A renamed copy is the user's. */
  owns(name: string, text: string): boolean;
}

/** A file to create (no `before`), to replace, or to remove (no `after`). */
export interface Change {
  file: string;
  before?: string;
  after?: string;
}

/** Compares a folder with what it should hold, line ends aside. It refuses to plan over anybody else's file. */
export function planChanges({ path, option, files, names, owns }: OutputFolder): Change[] {
  const wanted = new Set([...files.keys()].map(fold));
  const missing = new Map(files);
  const changes: Change[] = [];
  for (const entry of list(path, option)) {
    const { name } = entry;
    const file = join(path, name);
    const before = entry.isFile() && names.test(name) ? decode(attempt(file, () => readFileSync(file))) : undefined;
    const after = files.get(name);
    missing.delete(name);
    if (before !== undefined && before === after) continue;
    if (before !== undefined && owns(name, before)) changes.push({ file, before, after });
    else if (wanted.has(fold(name))) {
      throw new RulecastError(
        `${shown(file)} is in the way, and Rulecast did not write it. Move it, or choose another folder with "${option}".`,
      );
    }
  }
  return [...changes, ...[...missing].map(([name, after]) => ({ file: join(path, name), after }))];
}

/** Makes every change or none. Each file appears whole, by a rename, and only once all of them are on the disk. */
export function applyChanges(changes: Change[]): void {
  const beside = (file: string, purpose: string) =>
    `${dirname(file)}${sep}.${basename(file)}.${process.pid}.${purpose}`;
  const writes = changes.filter(({ after }) => after !== undefined);
  const removals = changes.filter(({ after }) => after === undefined);
  const undo: (() => void)[] = [];
  try {
    for (const folder of new Set(writes.map(({ file }) => dirname(file)))) {
      attempt(folder, () => mkdirSync(folder, { recursive: true }));
    }
    for (const { file, after } of writes) {
      undo.push(() => rmSync(beside(file, 'new'), { force: true }));
      attempt(file, () => writeFileSync(beside(file, 'new'), after!));
    }
    // Removals go first: a model whose name changed only in case may be both.
    for (const { file } of removals) {
      attempt(file, () => renameSync(file, beside(file, 'old')));
      undo.push(() => renameSync(beside(file, 'old'), file));
    }
    for (const { file, before } of writes) {
      const bytes = before === undefined ? undefined : attempt(file, () => readFileSync(file));
      attempt(file, () => renameSync(beside(file, 'new'), file));
      undo.push(() => (bytes ? writeFileSync(file, bytes) : rmSync(file)));
    }
  } catch (error) {
    for (const step of undo.toReversed()) {
      try {
        step();
      } catch {
        // The other steps still restore their files, and the first error names the cause.
      }
    }
    throw error;
  }
  for (const { file } of removals) rmSync(beside(file, 'old'), { force: true });
}

function list(folder: string, option: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw new RulecastError(
      `${shown(folder)} cannot hold the output: ${systemCause(error)}. Choose another folder with "${option}".`,
    );
  }
}

function attempt<T>(file: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw new RulecastError(
      `${shown(file)} cannot be updated: ${systemCause(error)}. Check its permissions and the free space.`,
    );
  }
}
