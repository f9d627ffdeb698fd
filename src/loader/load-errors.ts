import { shown } from '../files/paths.js';
import { RulecastError } from '../schema/error.js';
import { errorText, indented } from './error-text.js';
import { missingOutput, missingPrismaClient } from './missing-output.js';
import { placesOn } from './stack-places.js';

/** A file that has started to run and has not ended. */
export interface LoadingFile {
  file: string;
  /** Where it imports what it is loading now, if it is. */
  importPlace(): string | undefined;
}

/** What to do about a file that fails, where its error tells nothing better. It depends on why the file is loaded. */
export interface Advice {
  uncompiled: string;
  threw: string;
}

export const MODEL_ADVICE: Advice = {
  uncompiled: 'Correct the file, or narrow "models" so that nothing imports it.',
  threw: 'Rulecast runs your model files and all that they import: give them what they need, or narrow "models".',
};

export const CONFIG_ADVICE: Advice = {
  uncompiled: 'Correct the file.',
  threw: 'Rulecast runs the config and all that it imports: give them what they need.',
};

export function notFound(specifier: string, importer: string, mapped: string[]): RulecastError {
  const usual = /^[./]|^[a-z]:/i.test(specifier)
    ? 'Correct the path.'
    : mapped.length > 0
      ? `Install the package, or correct "paths" in the tsconfig, which lead to ${shown(mapped[0]!)}.`
      : 'Install the package, build it if it is in your workspace, or map the name under "paths" in the tsconfig.';
  const mend = missingOutput(specifier, importer, mapped) ?? usual;
  return new RulecastError(`${shown(importer)} imports "${specifier}", which was not found. ${mend}`);
}

/** Where in the project a stack is, and a line for each call and each import that led there. */
export function trail(chain: LoadingFile[], stack: string): { place: string; lines: string[] } {
  const last = chain.at(-1);
  if (!last) return { place: 'The project', lines: [] };
  const importers = chain.slice(0, -1).reverse();
  const places = placesOn(stack);
  // The file's own top level is its outermost frame, and its importers' frames follow.
  const end = places.findLastIndex(({ file }) => file === last.file);
  const isImporter = (file: string) => importers.some((link) => link.file === file);
  const frames = end < 0 ? places.filter(({ file }) => !isImporter(file)) : places.slice(0, end + 1);
  const calls = frames.map(({ place }) => place);
  if (end < 0) calls.push(last.importPlace() ?? shown(last.file));
  const [place, ...callers] = new Set(calls);
  return {
    place: place!,
    lines: [
      ...callers.map((caller) => `  called from ${caller}`),
      ...importers.map((link) => `  imported by ${link.importPlace() ?? shown(link.file)}`),
    ],
  };
}

/** What a file threw while it ran. `chain` leads from the model file to it. */
export function threw(error: unknown, chain: LoadingFile[], advice: Advice): RulecastError {
  if (error instanceof RulecastError) return error;
  const cause = errorText(error);
  const mend = /Reflect\.\w+ is not a function/.test(cause)
    ? 'Install reflect-metadata.'
    : /await is only valid|ASYNC_MODULE|top-level await/.test(cause)
      ? 'Top-level await needs an ES module: set "type": "module" in package.json.'
      : (missingPrismaClient(cause, chain.at(-1)?.file) ?? advice.threw);
  const { place, lines } = trail(chain, error instanceof Error ? String(error.stack) : '');
  const message = [`${place} threw while loading:`, indented(cause), ...lines, mend].join('\n');
  return new RulecastError(message, { cause: error });
}
