// Rulecast reads decorators out of the installed class-validator and class-transformer. Those of any other copy, in a
// bundle or in a fork, would be missed in silence.
import { existsSync, readFileSync } from 'node:fs';
import { isBundled } from '../files/own-files.js';
import { isInstalled, shown } from '../files/paths.js';
import { requireFrom } from '../files/require-from.js';
import { loadedScripts, locationOf, sourceOf } from '../lift/closure/inspector.js';
import { pathOf } from '../lift/closure/origin.js';
import { requireInspector, SERVE_SCHEMAS } from '../lift/closure/require-inspector.js';
import { RulecastError } from '../schema/error.js';
import { exportingFiles } from './load-peer.js';
import { validatorCopyOf } from './validator-copy.js';
import { hasRules, lineageOf } from './validator-storage.js';
import { checkVersionsFor, forkError } from './versions.js';

/** How class-transformer sets up its storage. Minifiers leave a member's name alone. */
const TRANSFORMER_CODE = /this\._ancestorsMap ?=/;
const INSTALLED_TRANSFORMER = /[\\/]cjs[\\/]MetadataStorage\.js$/;
const OTHER_TRANSFORMER_BUILD = /[\\/]class-transformer[\\/](esm5|esm2015|bundles)[\\/]/;
const FORKED_TRANSFORMER = /[\\/]@nestjs[\\/]class-transformer[\\/]cjs[\\/]storage\.js$/;

/** Refuses models whose decorators this process cannot see whole. */
export function requireReadable(models: Function[]): void {
  if (isBundled()) throw bundleError('rulecast', "this program's bundle");
  requireInspector();
  models.forEach(checkVersionsFor);
  const decorated = models.filter(hasRules);
  for (const model of decorated) {
    const copy = validatorCopyOf(model);
    if (!copy) throw bundleError('class-validator', `a bundle, with ${model.name}`);
    if (copy.name === '@nestjs/class-validator') throw forkError('class-validator');
  }

  const { forks, bundle } = decorated.every((model) => exportingFiles.has(model))
    ? surveyFiles(decorated)
    : surveyScripts(decorated);
  if (bundle !== undefined) throw bundleError('class-transformer', bundle);
  if (forks.some((file) => decorates(file, decorated))) throw forkError('class-transformer');
}

interface Survey {
  /** The storage file of each loaded copy of NestJS's class-transformer. */
  forks: string[];
  /** A script with a class-transformer that `require` does not reach. */
  bundle: string | undefined;
}

/** Where a loader has named the models' files, the inspector can stay off. */
function surveyFiles(models: Function[]): Survey {
  const own = new Set(models.map((model) => exportingFiles.get(model)!));
  const bundle = [...own].find((file) => existsSync(file) && TRANSFORMER_CODE.test(readFileSync(file, 'utf8')));
  return { forks: forksAmong(Object.keys(requireFrom(process.execPath).cache)), bundle: bundle && shown(bundle) };
}

const holdsTransformer = new Map<string, boolean>();
/** Listing the scripts is slow, and those that a model's script imports are all there the first time. */
const surveys = new Map<string, Survey>();

/** A bundle may be split into several scripts, so all of the project's are read. */
function surveyScripts(models: Function[]): Survey {
  const own = new Set(models.map((model) => locationOf(model)?.scriptId));
  const key = [...own].join();
  if (surveys.has(key)) return surveys.get(key)!;

  const scripts = [...loadedScripts()].flatMap(([id, url]) => {
    const file = pathOf(url);
    return file === undefined ? [] : [{ id, file }];
  });
  const bundle = scripts.find(({ id, file }) => {
    if (OTHER_TRANSFORMER_BUILD.test(file)) return true;
    if (INSTALLED_TRANSFORMER.test(file) || (isInstalled(file) && !own.has(id))) return false;
    if (!holdsTransformer.has(id)) holdsTransformer.set(id, TRANSFORMER_CODE.test(sourceOf(id)));
    return holdsTransformer.get(id);
  });
  const survey = { forks: forksAmong(scripts.map(({ file }) => file)), bundle: bundle && shown(bundle.file) };
  surveys.set(key, survey);
  return survey;
}

const forksAmong = (files: string[]) => files.filter((file) => FORKED_TRANSFORMER.test(file));

/** Whether the storage in this file has anything on one of the models. Another package may use it for itself. */
function decorates(storageFile: string, models: Function[]): boolean {
  const { defaultMetadataStorage } = requireFrom(storageFile)(storageFile) as { defaultMetadataStorage: object };
  const tables = Object.values(defaultMetadataStorage) as Map<Function, unknown>[];
  return models.flatMap(lineageOf).some((owner) => tables.some((table) => table.has(owner)));
}

function bundleError(name: string, place: string): RulecastError {
  return new RulecastError(
    `The models cannot be read, because ${name} is inside ${place}. ` +
      `Export them from their source files, and ${SERVE_SCHEMAS}. ` +
      'Or mark rulecast, class-validator and class-transformer as external.',
  );
}
