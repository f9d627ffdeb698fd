import { watch, type FSWatcher } from 'node:fs';
import { dirname, resolve } from 'node:path';
import picomatch from 'picomatch';
import { globSync } from 'tinyglobby';
import { isFolder, isInstalled, statOf } from '../files/paths.js';
import { cleanGlob, findModelFiles, withRealNames, type ModelGlobs } from '../project/model-files.js';
import { generateInChild, type Outcome } from './child.js';
import { describeFailure } from './failure.js';
import type { GenerateOptions } from './generate.js';

/** Editors save in several steps, and git changes many files at once. */
const SETTLE_MS = 50;
const STOPPED: Outcome = { error: 'The run was stopped.', inputs: [] };

/** Keeps the output up to date over many runs, for `--watch` and the build plugins. */
export class Watcher {
  private last: Outcome | undefined;
  private inputs = new Set<string>();
  private globs: ModelGlobs | undefined;
  /** What the inputs looked like to the last run. */
  private seen: string | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private folderWatches: FSWatcher[] | undefined;
  private closing = new AbortController();
  private timer: NodeJS.Timeout | undefined;

  /** `report` hears of each run. `requested` is false for one that no build is waiting for. */
  constructor(
    private readonly options: GenerateOptions,
    private readonly report: (outcome: Outcome, requested: boolean) => void,
  ) {}

  /** Generates unless nothing has changed since the last run. Calls take turns. */
  refresh(requested = true): Promise<Outcome> {
    const stop = requested ? undefined : this.closing.signal;
    const turn = this.queue.then(() => this.runIfChanged(requested, stop));
    this.queue = turn.catch(() => undefined);
    return turn;
  }

  /** From now on, refreshes when a file changes. It does not keep the process alive. */
  watch(): void {
    this.folderWatches ??= [];
    this.subscribe();
  }

  /** Stops watching, and stops a run that no build is waiting for. A bundler may start the watcher again. */
  async close(): Promise<void> {
    this.closing.abort();
    this.closing = new AbortController();
    clearTimeout(this.timer);
    for (const watcher of this.folderWatches ?? []) watcher.close();
    this.folderWatches = undefined;
    await this.queue;
  }

  private async runIfChanged(requested: boolean, stop?: AbortSignal): Promise<Outcome> {
    if (stop?.aborted) return STOPPED;
    if (this.last && this.seen === this.fingerprint()) {
      // The change may have been a new folder, which models can appear in.
      if (!requested) this.subscribe();
      if (this.seen === this.fingerprint() && !(requested && 'error' in this.last)) return this.last;
    }
    const started = Date.now();
    const existed = this.paths().filter(statOf);
    const outcome = await generateInChild(this.options, stop);
    if (stop?.aborted) return (this.last = STOPPED);
    this.last = outcome;
    // A failed run may have stopped before it reached the file that will mend it.
    const earlier = 'error' in outcome ? this.inputs : [];
    this.inputs = new Set([...earlier, ...outcome.inputs.filter((path) => !isInstalled(path))]);
    this.globs = outcome.globs ?? this.globs;
    this.subscribe();

    // Taken first, so that a change after this line shows as a difference, and one before it in the checks below.
    const fingerprint = this.fingerprint();
    const own = new Set('result' in outcome ? [...outcome.result.written, ...outcome.result.removed] : []);
    const touched = this.paths().filter((path) => {
      const time = statOf(path)?.ctimeMs ?? 0;
      return time > started && time <= Date.now() + 1;
    });
    const changedMeanwhile = [...touched, ...existed.filter((path) => !statOf(path))].some((path) => !own.has(path));
    this.seen = changedMeanwhile ? undefined : fingerprint;
    if (changedMeanwhile) this.schedule();
    this.report(outcome, requested);
    return outcome;
  }

  private paths(): string[] {
    return [...this.inputs, ...(this.globs ? findModelFiles(this.globs) : [])];
  }

  private fingerprint(): string {
    return JSON.stringify(this.paths().map((path) => [path, statOf(path)?.mtimeMs, statOf(path)?.size]));
  }

  /** Folders are watched and not files, because many editors save by replacing the file. */
  private subscribe(): void {
    if (!this.folderWatches) return;
    const folders = new Set([...this.inputs, ...(this.globs ? globFolders(this.globs) : [])].map(existingFolder));
    const previous = this.folderWatches;
    this.folderWatches = [...folders].flatMap((folder) => {
      try {
        return [watch(folder, { persistent: false }, () => this.schedule()).on('error', () => this.schedule())];
      } catch (error) {
        if (isFolder(folder)) process.emitWarning(`Rulecast cannot watch ${folder}: ${(error as Error).message}`);
        return [];
      }
    });
    for (const watcher of previous) watcher.close();
  }

  private schedule(): void {
    if (!this.folderWatches) return;
    clearTimeout(this.timer);
    const refresh = () =>
      this.refresh(false).catch((error: unknown) => this.report({ error: describeFailure(error), inputs: [] }, false));
    this.timer = setTimeout(refresh, SETTLE_MS).unref();
  }
}

/** Every folder where a file that matches could appear. */
function globFolders({ root, models }: ModelGlobs): string[] {
  return models.flatMap((pattern) => {
    const { base, negated } = picomatch.scan(withRealNames(cleanGlob(pattern), root), { unescape: true });
    const cwd = resolve(root, base);
    if (negated) return [];
    const below = isFolder(cwd) ? globSync('**', { cwd, onlyDirectories: true, ignore: '**/node_modules/**' }) : [];
    return [cwd, ...below.map((folder) => resolve(cwd, folder))];
  });
}

function existingFolder(path: string): string {
  return isFolder(path) || dirname(path) === path ? path : existingFolder(dirname(path));
}
