import { packageIn, type InstalledPackage } from '../files/installed-package.js';
import { requireFrom } from '../files/require-from.js';
import { fileOf } from '../lift/closure/origin.js';
import { metadataClassOf } from './validator-storage.js';

const METADATA_FILE = /^(.*)[\\/](?:cjs|esm5|esm2015)[\\/]metadata[\\/](?:ValidationMetadata|MetadataStorage)\.js$/;

const copies = new WeakMap<Function, InstalledPackage | undefined>();

/** The package that a model's decorators came from: class-validator or a fork. None where that is inside a bundle. */
export function validatorCopyOf(model: Function): InstalledPackage | undefined {
  const metadataClass = metadataClassOf(model);
  if (!metadataClass) return undefined;
  if (!copies.has(metadataClass)) {
    const folder = METADATA_FILE.exec(requiredFileOf(metadataClass) ?? fileOf(metadataClass) ?? '')?.[1];
    copies.set(metadataClass, folder === undefined ? undefined : packageIn(folder));
  }
  return copies.get(metadataClass);
}

/** Much cheaper than asking the inspector, and it knows every copy that `require` loaded. */
function requiredFileOf(exported: Function): string | undefined {
  const { cache } = requireFrom(process.execPath);
  return Object.keys(cache).find(
    (file) => METADATA_FILE.test(file) && cache[file]?.exports[exported.name] === exported,
  );
}
