import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { shown } from '../files/paths.js';
import { readText } from '../files/text.js';
import { useDeclarations } from '../introspect/declarations.js';
import { withDeadline } from '../loader/deadline.js';
import { ClassDeclarations } from '../loader/declarations/class-declarations.js';
import type { Exports } from '../loader/exports.js';
import { Loader } from '../loader/loader.js';
import { exportingFiles } from '../peers/load-peer.js';
import { hasRules } from '../peers/validator-storage.js';
import { watchBuiltIns } from '../peers/watch-built-ins.js';
import { RulecastError } from '../schema/error.js';
import { didYouMean } from '../schema/suggest.js';
import { buildWarnings } from './build-warnings.js';
import { idleGlobs, loadWarnings } from './load-warnings.js';
import { cleanGlob, findModelFiles } from './model-files.js';
import { nameModels, type NamedModels, type Sighting } from './model-names.js';
import { checkPeerVersions, duplicatePeers } from './peer-copies.js';
import { offerProjectSource } from './project-source.js';
import type { Settings } from './settings.js';
import type { Trace } from './trace.js';

/** Runs the model files in this process and names the classes that they export. */
export async function loadModels(settings: Settings, trace: Trace): Promise<NamedModels> {
  const files = await withoutGenerated(modelFiles(settings, trace), settings.out);
  const loader = new Loader(trace.inputs, settings.tsconfig, undefined, settings.root);
  const loaded = await withDeadline(() => loadFiles(loader, files, trace)).finally(checkPeerVersions);
  trace.entries = [...new Set(loader.entries)];
  offerProjectSource(loader, settings, trace.inputs);
  const declarations = new ClassDeclarations(loader.symbols);
  useDeclarations((owner) => declarations.of(owner));

  const sightings = loaded.flatMap(([file, exports]) =>
    exportsOf(exports).flatMap(({ name, value, forwarded }): Sighting[] =>
      hasRules(value) ? [{ model: value, name, file, forwarded }] : [],
    ),
  );
  if (sightings.length === 0) {
    const searched =
      files.length === 1 ? shown(files[0]!) : `the ${files.length} files that match ${quoted(settings.models)}`;
    throw new RulecastError(
      `No models found in ${searched}. Export a class that has class-validator decorators, or correct the glob.`,
    );
  }

  for (const { model, file, forwarded } of sightings) if (!forwarded) exportingFiles.set(model, file);
  const named = nameModels(sightings, settings.root);
  for (const name of Object.keys(settings.overrides ?? {}))
    requireModel(name, Object.keys(named.models), '"overrides" names');
  named.warnings.push(
    ...idleGlobs(settings),
    ...duplicatePeers(settings.root),
    ...loadWarnings(loader, named, settings, hasRules),
    ...buildWarnings(loader, Object.keys(named.models), settings),
  );
  return named;
}

/** Refuses a name that is no model's. `mention` says where it was written, such as `"overrides" names`. */
export function requireModel(name: string, names: string[], mention: string): void {
  if (names.includes(name)) return;
  const mend =
    didYouMean(name, names) ||
    ` The models are ${names.slice(0, 20).join(', ')}${names.length > 20 ? ' and more' : ''}.`;
  throw new RulecastError(`${mention} "${name}", which is not a model.${mend}`);
}

function modelFiles({ root, models, from }: Settings, trace: Trace): string[] {
  if (from !== undefined) {
    throw new RulecastError(
      'This needs the model classes, and "from" gives only schemas. Run it in the server\'s project.',
    );
  }
  if (models.length === 0) {
    throw new RulecastError(
      'No models are named. Pass a glob, as in --models "src/**/*.dto.ts", or set "models" in rulecast.config.ts.',
    );
  }
  trace.globs = { root, models };
  const files = findModelFiles(trace.globs);
  if (files.length > 0) return files;
  throw new RulecastError(
    `No models found: no TypeScript or JavaScript file in ${root} matches ${quoted(models)}. Correct the glob.`,
  );
}

/** A wide glob may take in the output folder. */
async function withoutGenerated(files: string[], out: string): Promise<string[]> {
  if (!files.some((file) => dirname(file) === out)) return files;
  const { HEADER } = await import('../codegen/index.js');
  return files.filter((file) => dirname(file) !== out || !readText(file).startsWith(HEADER));
}

async function loadFiles(loader: Loader, files: string[], trace: Trace): Promise<[file: string, exports: Exports][]> {
  const loaded: [string, Exports][] = [];
  for (const file of files) {
    trace.progress?.(`Loading file ${loaded.length + 1} of ${files.length}`);
    // A server imports reflect-metadata once, in its main file, which is not among the models.
    const polyfill = !('getMetadata' in Reflect) && loader.resolver.resolve('reflect-metadata', file, 'require').path;
    if (polyfill) createRequire(file)(polyfill);
    if (dirname(file) !== dirname(loaded.at(-1)?.[0] ?? '')) watchBuiltIns(file);
    loaded.push([file, await loader.load(file)]);
  }
  return loaded;
}

function exportsOf(exports: Exports): { name: string; value: unknown; forwarded: boolean }[] {
  if (typeof exports === 'function') return [{ name: 'default', value: exports, forwarded: false }];
  return Object.entries(Object.getOwnPropertyDescriptors(exports ?? {}))
    .filter(([, { enumerable }]) => enumerable)
    .map(([name, { get }]) => ({ name, value: exports[name], forwarded: get !== undefined }));
}

const quoted = (globs: string[]) => globs.map((glob) => `"${cleanGlob(glob)}"`).join(', ');
