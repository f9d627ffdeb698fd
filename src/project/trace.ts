import type { ModelGlobs } from './model-files.js';

/** What a run depended on. It fills as the run goes, so that a watcher knows what could mend a failed one. */
export interface Trace {
  /** Every path that was read, or looked for in vain. */
  inputs: Set<string>;
  globs?: ModelGlobs;
  /** The files that loaded the models, in an order that their cycles of imports allow. */
  entries?: string[];
  /** Hears what the run is doing. */
  progress?: (activity: string) => void;
}
