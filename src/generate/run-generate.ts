import { dirname } from 'node:path';
import { applyChanges } from '../files/apply-changes.js';
import { planChanges } from '../files/output.js';
import { isFile } from '../files/paths.js';
import { readSchemaFolder, schemaFilesIn } from '../files/read-schema-folder.js';
import type { Diagnostic } from '../introspect/report.js';
import { versionWarnings } from '../introspect/version-warnings.js';
import { readSchema } from '../keywords/read.js';
import { contained } from '../loader/contain.js';
import { byCause, type LoadFailure } from '../project/failures.js';
import { loadAndExport, type Project } from '../project/load-project.js';
import { enforceStrict, reportOn } from '../project/project-report.js';
import { isUrl, readSettings, type Settings } from '../project/settings.js';
import { SourceWatch } from '../project/starts/source-watch.js';
import type { Trace } from '../project/trace.js';
import { toDialect } from '../schema/dialect.js';
import type { Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { describeDrift, type Drift } from './drift.js';
import { chooseLibraries } from './frontend-libraries.js';
import type { GenerateOptions, GenerateResult } from './generate.js';
import { chooseImportExtension } from './import-extension.js';
import { moduleFolder } from './module-folder.js';
import { schemaFolder, withEarlier } from './schema-folder.js';

/** Generates in this process, which afterwards holds the models and should end. */
export function runGenerate(
  { check, strict, keepGoing, ...options }: GenerateOptions,
  trace: Trace,
): Promise<GenerateResult> {
  return contained(async () => {
    const watch = new SourceWatch();
    const settings = await readSettings(options, trace.inputs);
    const { from } = settings;
    if (from !== undefined && strict) {
      throw new RulecastError(
        '"strict" needs the models, and "from" gives only schemas. Use it in the server\'s project.',
      );
    }
    const { schemas, warnings, failed } =
      from === undefined
        ? fromModels(await loadAndExport(options, settings, watch, trace, keepGoing), strict)
        : await fromSchemas(from, settings, trace);

    trace.progress?.(`Writing code for ${schemas.length} models`);
    // Schemas that are the source are not also output.
    const source = from !== undefined && isFile(from) ? dirname(from) : from;
    const folders = source === settings.schemas ? [] : [schemaFolder(settings.schemas, schemas)];
    const { importExtension, warnings: doubts } = chooseImportExtension(settings, trace.inputs);
    const { libraries, warnings: lacks } = chooseLibraries(schemas, settings);
    // Not sooner: json-schema-to-typescript starts loading Prettier in the background, which no run uses.
    const { generateModules } = await import('../codegen/index.js');
    folders.push(moduleFolder(settings.out, await generateModules(schemas, { importExtension, libraries })));
    const changes = folders.flatMap(planChanges);
    if (!check) await applyChanges(changes, folders);
    const made = check ? [] : changes;
    return {
      models: schemas.map(({ title }) => title),
      written: made.filter(({ after }) => after !== undefined).map(({ file }) => file),
      removed: made.filter(({ after }) => after === undefined).map(({ file }) => file),
      drift: check ? [...configDrift(settings, warnings), ...changes.map(describeDrift)] : [],
      warnings: [...warnings, ...doubts, ...lacks],
      ...(failed && { failed }),
    };
  });
}

interface Source {
  schemas: Schema[];
  warnings: Diagnostic[];
  failed?: LoadFailure[];
}

function fromModels(project: Project, strict: boolean | undefined): Source {
  const report = reportOn(project);
  if (strict) enforceStrict(report);
  const schemas = report.exported.map(({ schema }) => schema);
  if (project.failures.length === 0) return { schemas, warnings: report.warnings };
  return {
    schemas: withEarlier(schemas, project.config.schemas),
    warnings: report.warnings,
    failed: byCause(project.failures),
  };
}

function configDrift({ file, root }: Settings, warnings: Diagnostic[]): Drift[] {
  const details = warnings.filter(({ code }) => code === 'pipe-options').map(({ mend }) => mend);
  return details.length > 0 ? [{ file: file ?? root, status: 'outdated', details }] : [];
}

async function fromSchemas(from: string, settings: Settings, trace: Trace): Promise<Source> {
  trace.progress?.('Reading schemas');
  if (!isUrl(from)) for (const path of [from, ...schemaFilesIn(from)]) trace.inputs.add(path);
  const read = isUrl(from)
    ? await (await import('../files/fetch-schemas.js')).fetchSchemas(from, settings)
    : readSchemaFolder(from);
  const { dialect } = settings;
  const warnings = versionWarnings(read.map((schema) => readSchema(schema, schema.title)));
  return { schemas: dialect ? read.map((schema) => toDialect(schema, dialect)) : read, warnings };
}
