import { dirname } from 'node:path';
import { HEADER } from '../codegen/modules/header.js';
import { shown } from '../files/paths.js';
import { readText } from '../files/text.js';
import { RulecastError } from '../schema/error.js';
import { cleanGlob, findModelFiles } from './model-files.js';
import type { Settings } from './settings.js';

export interface NamedFiles {
  models: string[];
  controllers: string[];
}

/** The files that the config's globs match. */
export function findNamedFiles(settings: Settings): NamedFiles {
  requireSource(settings);
  const { root, models, controllers, out } = settings;
  return { models: withoutGenerated(filesOf(root, models), out), controllers: filesOf(root, controllers) };
}

function requireSource({ models, controllers, from }: Settings): void {
  if (from !== undefined) {
    throw new RulecastError(
      'This needs the model classes, and "from" gives only schemas. Run it in the server\'s project.',
    );
  }
  if (models.length + controllers.length === 0) {
    throw new RulecastError(
      'No models are named. Pass a glob, as in --models "src/**/*.dto.ts", or run "rulecast init" to write a config.',
    );
  }
}

function filesOf(root: string, globs: string[]): string[] {
  const files = globs.length > 0 ? findModelFiles({ root, models: globs }) : undefined;
  if (files?.length !== 0) return files ?? [];
  throw new RulecastError(
    `No models found: no TypeScript or JavaScript file in ${root} matches ${quoted(globs)}. Correct the glob.`,
  );
}

export function noModels(files: string[], { models, controllers }: Settings): RulecastError {
  const searched =
    files.length === 1
      ? shown(files[0]!)
      : `the ${files.length} files that match ${quoted([...models, ...controllers])}`;
  const mend = controllers.length > 0 ? 'Give a @Body(), @Query() or @Args() parameter' : 'Export';
  return new RulecastError(
    `No models found in ${searched}. ${mend} a class that has class-validator decorators, or correct the glob.`,
  );
}

/** A wide glob may take in the output folder. */
function withoutGenerated(files: string[], out: string): string[] {
  return files.filter((file) => dirname(file) !== out || !readText(file).startsWith(HEADER));
}

const quoted = (globs: string[]) => globs.map((glob) => `"${cleanGlob(glob)}"`).join(', ');
