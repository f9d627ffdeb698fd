import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { attempt, unlessGone, type Change, type OutputFolder } from './output.js';
import { uninterrupted } from './signals.js';
import { createStagingFolder, sweep } from './staging.js';

/**
 * Makes every change or none, whatever fails and even after Ctrl-C. Each file appears whole, by a rename, and only once
 * all of them are on the disk.
 */
export function applyChanges(changes: Change[], folders: OutputFolder[]): Promise<void> {
  return uninterrupted(() => {
    folders.forEach(sweep);
    const staging = new Map<string, string>();
    try {
      for (const folder of new Set(changes.map(({ file }) => dirname(file)))) {
        const created = attempt(folder, () => createStagingFolder(folder));
        staging.set(folder, created);
      }
      replaceFiles(changes, (file, ending) => join(staging.get(dirname(file))!, `${basename(file)}.${ending}`));
    } finally {
      tryEach([...staging.values()].map((folder) => () => rmSync(folder, { recursive: true })));
    }
  });
}

function replaceFiles(changes: Change[], staged: (file: string, ending: 'new' | 'old') => string): void {
  const writes = changes.filter(({ after }) => after !== undefined);
  for (const { file, after } of writes) attempt(file, () => writeFileSync(staged(file, 'new'), after!));

  const undo: (() => void)[] = [];
  try {
    // Removals go first: a model whose name changed only in case may be both.
    for (const { file } of changes.filter(({ after }) => after === undefined)) {
      attempt(file, () => unlessGone(() => renameSync(file, staged(file, 'old'))));
      undo.push(() => renameSync(staged(file, 'old'), file));
    }
    for (const { file, before } of writes) {
      const bytes = before === undefined ? undefined : attempt(file, () => unlessGone(() => readFileSync(file)));
      attempt(file, () => renameSync(staged(file, 'new'), file));
      undo.push(() => (bytes ? writeFileSync(file, bytes) : rmSync(file)));
    }
  } catch (error) {
    tryEach(undo.toReversed());
    throw error;
  }
}

/** Cleans up as far as it can. An error here would hide how the run itself ended. */
function tryEach(steps: (() => void)[]): void {
  for (const step of steps) {
    try {
      step();
    } catch {
      continue;
    }
  }
}
