import { serverOptionsOf } from '../introspect/options.js';
import { otherStarts } from '../introspect/other-starts.js';
import type { Diagnostic, ExportedModel } from '../introspect/report.js';
import { requireInspector } from '../lift/closure/require-inspector.js';
import { contained } from '../loader/contain.js';
import type { ModelClass } from '../peers/options.js';
import type { Route } from './app/routes.js';
import type { Failure } from './failures.js';
import { readSettings, type ProjectOptions, type Settings } from './settings.js';
import { findOtherStarts } from './starts/find-other-starts.js';
import { SourceWatch } from './starts/source-watch.js';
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
  /** Where each model arrives, if the config names controllers. */
  routes: Record<string, Route[]>;
  /** The files that a run went on without. */
  failures: Failure[];
  /** The loader's. */
  warnings: Diagnostic[];
  exported: ExportedModel[];
}

/** Loads the config and the models into this process, where they stay, with whatever timers they start. */
export function loadProject(
  { cwd, config, globs }: LoadOptions = {},
  trace: Trace = { inputs: new Set() },
): Promise<Project> {
  const options = { cwd, config, models: globs?.length ? globs : undefined };
  return contained(async () => {
    const watch = new SourceWatch();
    return loadAndExport(options, await readSettings(options, trace.inputs), watch, trace);
  });
}

/** `watch` has to be older than `settings`, since a config may import what the models do. */
export async function loadAndExport(
  options: ProjectOptions,
  settings: Settings,
  watch: SourceWatch,
  trace: Trace,
  keepGoing = false,
): Promise<Project> {
  requireInspector();
  const [{ loadModels }, { exportModels }, { translationPaths }] = await Promise.all([
    import('./load-models.js'),
    import('../introspect/export.js'),
    import('../peers/nestjs-i18n.js'),
  ]);
  const { overrides, searched, ...found } = await watch.during(() => loadModels(settings, trace, keepGoing));
  const { models, failures, warnings } = found;
  const config = { ...settings, overrides };
  // An export adds the files that it only searches.
  const loaded = [...trace.inputs];
  for (const file of searched) trace.inputs.add(file);
  trace.progress?.(`Exporting ${Object.keys(models).length} models`);
  // Constructors run in an export, so it is watched too.
  const exportAll = () =>
    watch.during(async () => exportModels(models, { ...serverOptionsOf(config), dialect: settings.dialect }));
  const first = await exportAll().finally(() => translationPaths.forEach((path) => trace.inputs.add(path)));

  const failed = failures.map(({ file }) => file);
  const others = await findOtherStarts(watch, { options, failed }, loaded, settings.allowEnv);
  for (const model of Object.values(models)) otherStarts.set(model, others.starts);
  const exported = others.starts.length > 0 ? await exportAll() : first;
  return { ...found, config, warnings: [...warnings, ...others.warnings], exported };
}
