import { dirname, join } from 'node:path';
import type { ImportExtension } from '../codegen/index.js';
import { readJsonFile } from '../files/json-file.js';
import { findUp, isFile, shown } from '../files/paths.js';
import type { Diagnostic } from '../introspect/report.js';
import { includes, Tsconfigs, type Tsconfig } from '../loader/tsconfig.js';
import type { Settings } from '../project/settings.js';
import { RulecastError } from '../schema/error.js';
import { isRecord } from '../schema/json.js';

/**
 * How generated modules name each other. Node's ES modules need `./Signup.js`, which Turbopack, webpack and ts-jest
 * cannot find beside `Signup.ts`, so it is written only where it is needed or nothing says otherwise.
 */
export function chooseImportExtension(
  { out, importExtension }: Pick<Settings, 'out' | 'importExtension'>,
  inputs: Set<string>,
): { importExtension: ImportExtension; warnings: Diagnostic[] } {
  try {
    return { importExtension: importExtension ?? (needsExtension(out, inputs) ? '.js' : ''), warnings: [] };
  } catch (error) {
    if (!(error instanceof RulecastError)) throw error;
    // A frontend's tsconfig may extend a file that only its own install or build makes, so the run goes on.
    const cause = `Its imports end in ".js", since its project's settings cannot be read: ${error.message}`;
    const mend = `Or set "importExtension" to '' or '.js'.`;
    return { importExtension: '.js', warnings: [{ code: 'project', subject: shown(out), cause, mend }] };
  }
}

function needsExtension(out: string, inputs: Set<string>): boolean {
  const nearest = nearestTsconfig(out);
  if (nearest === undefined) return true;
  const projects = projectsFrom(nearest, inputs);
  const owner = projects.find((project) => includes(project, join(out, 'index.ts')));
  // A folder that no project includes is compiled by whichever imports it, which a mere list of references cannot.
  const compilers = owner ? [owner] : projects.filter(({ files, include }) => files?.length !== 0 || include?.length);
  return compilers.length > 0 && compilers.every(resolvesLikeNode) && isInModulePackage(out, inputs);
}

/** A JavaScript project calls its tsconfig `jsconfig.json`. */
function nearestTsconfig(folder: string): string | undefined {
  const found = ['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)).find(isFile);
  return found ?? (dirname(folder) === folder ? undefined : nearestTsconfig(dirname(folder)));
}

/** A tsconfig, then all that it references at any depth. */
function projectsFrom(root: string, inputs: Set<string>): Tsconfig[] {
  const tsconfigs = new Tsconfigs(inputs);
  const files = new Set([root]);
  // A Set's iterator also visits what is added on the way.
  return Array.from(files.values(), (file) => {
    const project = tsconfigs.read(file);
    for (const reference of project.references.filter(isFile)) files.add(reference);
    return project;
  });
}

function resolvesLikeNode({ options }: Tsconfig): boolean {
  return /^node(1[6-9]|[2-9]\d|next)$/i.test(String(options.moduleResolution ?? options.module));
}

/** Elsewhere, such as in a new NestJS project, `nodenext` compiles to `require`, which needs no extension. */
function isInModulePackage(folder: string, inputs: Set<string>): boolean {
  const file = findUp(folder, 'package.json');
  if (file === undefined) return false;
  inputs.add(file);
  const manifest = readJsonFile(file);
  return isRecord(manifest) && manifest.type === 'module';
}
