import { dirname } from 'node:path';
import { generateModules } from '../codegen/index.js';
import { applyChanges, planChanges } from '../files/output.js';
import { isFile } from '../files/paths.js';
import { readSchemaFolder, schemaFilesIn } from '../files/read-schema-folder.js';
import type { Diagnostic } from '../introspect/report.js';
import { contained } from '../loader/contain.js';
import { enforceStrict, exportProject } from '../project/export-project.js';
import { isUrl, readSettings, type Settings } from '../project/settings.js';
import type { Trace } from '../project/trace.js';
import { toDialect } from '../schema/dialect.js';
import type { Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { describeDrift } from './drift.js';
import type { GenerateOptions, GenerateResult } from './generate.js';
import { moduleFolder } from './module-folder.js';
import { schemaFolder } from './schema-folder.js';

/** Generates in this process, which afterwards holds the models and should end. */
export function runGenerate({ check, strict, ...options }: GenerateOptions, trace: Trace): Promise<GenerateResult> {
  return contained(async () => {
    const settings = await readSettings(options, trace.inputs);
    const { from } = settings;
    if (from !== undefined && strict) {
      throw new RulecastError(
        '"strict" needs the models, and "from" gives only schemas. Use it in the server\'s project.',
      );
    }
    const { schemas, warnings } =
      from === undefined ? await fromModels(settings, strict, trace) : await fromSchemas(from, settings, trace);

    trace.progress?.(`Writing code for ${schemas.length} models`);
    // Schemas that are the source are not also output.
    const source = from !== undefined && isFile(from) ? dirname(from) : from;
    const schemaChanges = source === settings.schemas ? [] : planChanges(schemaFolder(settings.schemas, schemas));
    const changes = [...schemaChanges, ...planChanges(moduleFolder(settings.out, await generateModules(schemas)))];
    if (!check) applyChanges(changes);
    const made = check ? [] : changes;
    return {
      models: schemas.map(({ title }) => title),
      written: made.filter(({ after }) => after !== undefined).map(({ file }) => file),
      removed: made.filter(({ after }) => after === undefined).map(({ file }) => file),
      drift: check ? changes.map(describeDrift) : [],
      warnings,
    };
  });
}

interface Source {
  schemas: Schema[];
  warnings: Diagnostic[];
}

async function fromModels(settings: Settings, strict: boolean | undefined, trace: Trace): Promise<Source> {
  const { loadModels } = await import('../project/load-models.js');
  const named = await loadModels(settings, trace);
  trace.progress?.(`Exporting ${Object.keys(named.models).length} models`);
  const project = await exportProject({ config: settings, ...named });
  if (strict) enforceStrict(project);
  return { schemas: project.exported.map(({ schema }) => schema), warnings: project.warnings };
}

async function fromSchemas(from: string, settings: Settings, trace: Trace): Promise<Source> {
  trace.progress?.('Reading schemas');
  if (!isUrl(from)) for (const path of [from, ...schemaFilesIn(from)]) trace.inputs.add(path);
  const read = isUrl(from)
    ? await (await import('../files/fetch-schemas.js')).fetchSchemas(from, settings)
    : readSchemaFolder(from);
  const { dialect } = settings;
  return { schemas: dialect ? read.map((schema) => toDialect(schema, dialect)) : read, warnings: [] };
}
