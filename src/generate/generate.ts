import type { Diagnostic } from '../introspect/report.js';
import type { LoadFailure } from '../project/failures.js';
import type { ProjectOptions } from '../project/settings.js';
import { RulecastError } from '../schema/error.js';
import type { Drift } from './drift.js';

export interface GenerateOptions extends ProjectOptions {
  /** Write nothing, and list in `drift` the files that are out of date. Default: `false`. */
  check?: boolean;
  /** Fail on a deferred rule that is not marked as server-only. Default: `false`. */
  strict?: boolean;
  /** Where files fail to load, write the other models and keep the earlier output of the rest. Default: `false`. */
  keepGoing?: boolean;
}

/** Every path is absolute. */
export interface GenerateResult {
  /** The models' names, sorted. */
  models: string[];
  /** The files that were new or had changed. */
  written: string[];
  /** The stale files that were deleted. */
  removed: string[];
  /** With `check`, the files that are out of date. The config is one, if its options are not those of the app's pipes. */
  drift: Drift[];
  warnings: Diagnostic[];
  /** With `keepGoing`, the files that failed to load. Absent where none did. */
  failed?: LoadFailure[];
}

/**
 * Does what `rulecast generate` does, and prints nothing of its own. The models run in a child process, so each call
 * sees them as they are on the disk and leaves nothing behind.
 */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const { generateInChild } = await import('./child.js');
  const outcome = await generateInChild(options);
  if ('error' in outcome) throw new RulecastError(outcome.error);
  return outcome.result;
}
