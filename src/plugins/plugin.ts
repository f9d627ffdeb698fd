// What the plugins share. Each generates before a build. While its bundler watches, a `Watcher` follows the models and
// rewrites the generated files, which the bundler then notices like any other change.
import { isFile } from '../files/paths.js';
import type { Outcome } from '../generate/child.js';
import type { GenerateOptions } from '../generate/generate.js';
import { summariseWarnings } from '../introspect/warnings/format.js';

/** The options of `generate()`. `cwd` defaults to the process's working folder. */
export type PluginOptions = Omit<GenerateOptions, 'check'>;

/** What to log of a run. A build that asked for the run fails with the error itself. */
export function messagesOf(outcome: Outcome, requested: boolean): string[] {
  if ('error' in outcome) return requested ? [] : [`rulecast: ${outcome.error}`];
  const { warnings, failed = [] } = outcome.result;
  return [...summariseWarnings(warnings, (_, text) => text), ...failed.map(({ error }) => `rulecast: ${error}`)];
}

export const filesOf = ({ inputs }: Outcome): string[] => inputs.filter(isFile);
