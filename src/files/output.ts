import { readdirSync, readFileSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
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
    const isCandidate = entry.isFile() && names.test(name);
    const before = isCandidate ? attempt(file, () => unlessGone(() => decode(readFileSync(file)))) : undefined;
    if (isCandidate && before === undefined) continue;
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

function list(folder: string, option: string): Dirent[] {
  try {
    return unlessGone(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  } catch (error) {
    throw new RulecastError(
      `${shown(folder)} cannot hold the output: ${systemCause(error)}. Choose another folder with "${option}".`,
    );
  }
}

export function attempt<T>(file: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw new RulecastError(
      `${shown(file)} cannot be updated: ${systemCause(error)}. Check its permissions and the free space.`,
      { cause: error },
    );
  }
}

/** Another run on the same folder may have removed the file a moment ago. */
export function unlessGone<T>(act: () => T): T | undefined {
  try {
    return act();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
