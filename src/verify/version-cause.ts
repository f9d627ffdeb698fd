import { createRequire } from 'node:module';
import { inThisPackage } from '../files/own-files.js';
import { fileOf } from '../lift/closure/origin.js';
import { libraryOf, type Library } from '../rules/names.js';
import type { Finding } from './agreement.js';
import type { Notice } from './build/build.js';

const PACKAGES: Partial<Record<Library, string>> = { formats: 'validator', phone: 'libphonenumber-js' };

/** Where the package behind one of these issues has one version for the model's class and another for its `module`. */
export function versionCause(issues: Finding[], model: Function, module: string): Notice | undefined {
  const server = resolveFrom(fileOf(model) ?? module, 'class-validator');
  const browser = resolveFrom(module, 'rulecast/package.json') ?? inThisPackage('package.json');
  const libraries = issues.flatMap(({ type }) => libraryOf(type) ?? []);
  for (const name of new Set(libraries.flatMap((library) => PACKAGES[library] ?? []))) {
    const [theirs, ours] = [server, browser].map((file) => file && versionAt(file, name));
    if (!theirs || !ours || theirs === ours) continue;
    return {
      cause: `The server has ${name} ${theirs}, and the browser ${ours}.`,
      mend: `Install one version for both, for instance with "npm update ${name}".`,
    };
  }
  return undefined;
}

function versionAt(file: string, name: string): string | undefined {
  const manifest = resolveFrom(file, `${name}/package.json`);
  return manifest && (createRequire(file)(manifest) as { version: string }).version;
}

function resolveFrom(file: string, specifier: string): string | undefined {
  try {
    return createRequire(file).resolve(specifier);
  } catch {
    return undefined;
  }
}
