import { useDeclarations } from '../introspect/declarations.js';
import { withDeadline } from '../loader/deadline.js';
import { ClassDeclarations } from '../loader/declarations/class-declarations.js';
import type { Exports } from '../loader/exports.js';
import { Loader } from '../loader/loader.js';
import { exportingFiles } from '../peers/load-peer.js';
import { hasRules } from '../peers/validator-storage.js';
import { RulecastError } from '../schema/error.js';
import { didYouMean } from '../schema/suggest.js';
import type { Route } from './app/routes.js';
import { buildWarnings } from './build-warnings.js';
import { useEnvFiles } from './env-files.js';
import { failedToLoad, type Failure } from './failures.js';
import { loadFiles } from './file-loading.js';
import { idleGlobs, loadWarnings } from './load-warnings.js';
import { nameModels, type NamedModels, type Sighting } from './model-names.js';
import { findNamedFiles, noModels } from './named-files.js';
import { checkPeerVersions, duplicatePeers } from './peer-copies.js';
import { offerProjectSource } from './project-source.js';
import type { Settings } from './settings.js';
import type { Trace } from './trace.js';

export interface LoadedModels extends NamedModels {
  /** The config's, with those that the routes' own pipes call for. */
  overrides: Settings['overrides'];
  /** Where each model arrives, if the config names controllers. */
  routes: Record<string, Route[]>;
  failures: Failure[];
  /** The files that were only searched. */
  searched: string[];
}

/** Whether the run goes on where a file fails: for any file, or for those listed, which then are not tried. */
export type Tolerance = boolean | string[];

/** Runs the model files in this process and names the classes that they export, or that routes take from them. */
export async function loadModels(
  settings: Settings,
  trace: Trace,
  tolerance: Tolerance = false,
): Promise<LoadedModels> {
  trace.globs = { root: settings.root, models: [...settings.models, ...settings.controllers] };
  const envWarnings = useEnvFiles(settings.envFiles ?? [], trace.inputs);
  const loader = new Loader(trace.inputs, settings.tsconfig, undefined, settings.root);
  const { models, controllers } = findNamedFiles(settings);
  const matched = new Set(models);
  const routes =
    controllers.length > 0
      ? new (await import('./route-models.js')).RouteModels(loader, settings, controllers)
      : undefined;

  const isLeftOut = (file: string) => Array.isArray(tolerance) && tolerance.includes(file);
  const files = [...new Set([...matched, ...(routes?.files ?? [])])].filter((file) => !isLeftOut(file));
  const loaded: [string, Exports][] = [];
  const taken: Sighting[] = [];
  const take = (file: string, exports: Exports) => {
    if (matched.has(file)) loaded.push([file, exports]);
    if (routes) taken.push(...routes.pickFrom(file, exports));
  };
  const failed = await withDeadline(() => loadFiles(loader, files, trace, take)).finally(checkPeerVersions);
  const unread = routes?.failures.filter(({ file }) => !failed.some((other) => other.file === file)) ?? [];
  const failures = [...unread, ...failed].filter(({ file }) => !isLeftOut(file));
  trace.entries = [...new Set(loader.entries)];
  offerProjectSource(loader, settings, trace.inputs);
  const declarations = new ClassDeclarations(loader.symbols);
  useDeclarations((owner) => declarations.of(owner));

  const sightings = [...loaded.flatMap(([file, exports]) => sightingsIn(file, exports)), ...taken];
  if (failures.length > 0 && (tolerance !== true || sightings.length === 0))
    throw failedToLoad(failures, sightings.length > 0);
  if (sightings.length === 0) throw noModels([...matched, ...controllers], settings);

  for (const { model, file, forwarded } of sightings) if (!forwarded) exportingFiles.set(model, file);
  const named = nameModels(sightings, settings.root);
  const isWhole = failures.length === 0 && !Array.isArray(tolerance);
  for (const name of Object.keys((isWhole && settings.overrides) || {}))
    requireModel(name, Object.keys(named.models), '"overrides" names');
  const described = routes?.describe(named.models) ?? { overrides: settings.overrides, routes: {}, warnings: [] };
  const piped = { ...settings, overrides: described.overrides };
  const warnings = [
    ...described.warnings,
    ...named.warnings,
    ...envWarnings,
    ...idleGlobs(trace.globs),
    ...duplicatePeers(settings.root),
    ...loadWarnings(loader, named, piped, hasRules),
    ...buildWarnings(loader, Object.keys(named.models), piped),
  ];
  return { ...named, ...described, warnings, failures, searched: routes?.searched ?? [] };
}

/** Refuses a name that is no model's. `mention` says where it was written, such as `"overrides" names`. */
export function requireModel(name: string, names: string[], mention: string): void {
  if (names.includes(name)) return;
  const mend =
    didYouMean(name, names) ||
    ` The models are ${names.slice(0, 20).join(', ')}${names.length > 20 ? ' and more' : ''}.`;
  throw new RulecastError(`${mention} "${name}", which is not a model.${mend}`);
}

function sightingsIn(file: string, exports: Exports): Sighting[] {
  const all = typeof exports === 'function' ? { default: exports } : (exports ?? {});
  return Object.entries(Object.getOwnPropertyDescriptors(all)).flatMap(([name, { enumerable, get }]) => {
    const model = enumerable && (all as Exports)[name];
    return hasRules(model) ? [{ model, name, file, forwarded: get !== undefined }] : [];
  });
}
