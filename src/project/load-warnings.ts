import { shown } from '../files/paths.js';
import { pipelineOptions, type ServerOptions } from '../introspect/options.js';
import type { Diagnostic } from '../introspect/report.js';
import type { Loader } from '../loader/loader.js';
import { cleanGlob, findModelFiles, type ModelGlobs } from './model-files.js';
import type { NamedModels } from './model-names.js';

/** A misspelt glob among several would drop its models in silence. A lone one that matches nothing is an error. */
export function idleGlobs({ root, models }: ModelGlobs): Diagnostic[] {
  const globs = models.map(cleanGlob).filter((glob) => !glob.startsWith('!'));
  const idle = globs.length > 1 ? globs.filter((glob) => findModelFiles({ root, models: [glob] }).length === 0) : [];
  return idle.map((glob) => ({
    code: 'project',
    subject: glob,
    cause: 'This matches no TypeScript or JavaScript file.',
    mend: 'Correct the glob, or remove it.',
  }));
}

/** The places where the models, as they were loaded here, may differ from those in the user's own build. */
export function loadWarnings(
  loader: Loader,
  named: NamedModels,
  options: ServerOptions,
  hasRules: (value: unknown) => boolean,
): Diagnostic[] {
  const warnings = loader.earlyReads.map(({ name, chain }): Diagnostic => ({
    code: 'project',
    subject: name,
    cause: `A circular import leaves this undefined where it is read (${chain.map(shown).join(' > ')}).`,
    mend: 'Move it to a file outside the cycle.',
    file: chain.at(-1),
  }));

  // Declared types decide a verdict only under implicit conversion.
  const converted = Object.keys(named.models).filter(
    (name) => pipelineOptions(name, options).transform?.enableImplicitConversion,
  );
  if (converted.length === 0) return warnings;

  for (const { file, owner, property, type, circular } of loader.doubts.filter((doubt) => hasRules(doubt.owner))) {
    warnings.push({
      code: 'missing-metadata',
      subject: `${owner.name}.${property}`,
      cause: circular
        ? `Its type ${type} is in a cycle of imports, so implicit conversion depends on which file the server loads first.`
        : `Only a type checker can tell what implicit conversion makes of its type ${type}; Rulecast assumes nothing is converted.`,
      mend: circular ? `Add @Type(() => ${type}).` : 'Add @Type(() => String), or whichever type it is.',
      file,
    });
  }
  const unconfigured = converted.find(
    (name) => /ts$/.test(named.files[name]!) && !loader.tsconfigs.of(named.files[name]!),
  );
  if (unconfigured) {
    warnings.push({
      code: 'missing-metadata',
      subject: unconfigured,
      cause: 'No tsconfig.json was found, so Rulecast assumes that the server is built with emitDecoratorMetadata.',
      mend: 'Name the server\'s tsconfig with "tsconfig" in the config.',
      file: named.files[unconfigured],
    });
  }
  return warnings;
}
