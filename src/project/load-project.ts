import type { Diagnostic } from '../introspect/report.js';
import { contained } from '../loader/contain.js';
import type { ModelClass } from '../peers/options.js';
import { readSettings, type Settings } from './settings.js';
import type { Trace } from './trace.js';

export interface LoadOptions {
  /** Default: the process's working folder. */
  cwd?: string;
  /** The config file. Default: the `rulecast.config.*` in `cwd`. */
  config?: string;
  /** Replaces the config's `models`. */
  globs?: string[];
}

export interface Project {
  config: Settings;
  /** Live classes, sorted by name. */
  models: Record<string, ModelClass>;
  /** The file that defines each model, by name. */
  files: Record<string, string>;
  warnings: Diagnostic[];
}

/** Loads the config and the models into this process, where they stay, with whatever timers they start. */
export function loadProject(
  { cwd, config, globs }: LoadOptions = {},
  trace: Trace = { inputs: new Set() },
): Promise<Project> {
  return contained(async () => {
    const settings = await readSettings({ cwd, config, models: globs?.length ? globs : undefined }, trace.inputs);
    const { loadModels } = await import('./load-models.js');
    return { config: settings, ...(await loadModels(settings, trace)) };
  });
}
