import { dirname } from 'node:path';
import type { Diagnostic } from '../introspect/report.js';
import { toDialect } from '../schema/dialect.js';
import type { Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { contained } from './contain.js';
import { describeDrift } from './drift.js';
import { enforceStrict, exportProject } from './export-project.js';
import type { GenerateOptions, GenerateResult } from './generate.js';
import { applyChanges, planChanges } from './output.js';
import { isFile } from './paths.js';
import { readSchemaFolder, schemaFilesIn } from './schema-folder.js';
import { isUrl, readSettings, type Settings } from './settings.js';
import type { Trace } from './trace.js';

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
    const { moduleFolder, schemaFolder } = await import('./output-folders.js');
    const folders = [await moduleFolder(settings.out, schemas)];
    // Schemas that are the source are not also output.
    const source = from !== undefined && isFile(from) ? dirname(from) : from;
    if (source !== settings.schemas) folders.unshift(schemaFolder(settings.schemas, schemas));

    const changes = folders.flatMap(planChanges);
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
  const { loadModels } = await import('./load-models.js');
  const named = await loadModels(settings, trace);
  trace.progress?.(`Exporting ${Object.keys(named.models).length} models`);
  const project = await exportProject({ config: settings, ...named });
  if (strict) enforceStrict(project);
  return { schemas: project.exported.map(({ schema }) => schema), warnings: project.warnings };
}

async function fromSchemas(from: string, settings: Settings, trace: Trace): Promise<Source> {
  trace.progress?.('Reading schemas');
  if (!isUrl(from)) for (const path of [from, ...schemaFilesIn(from)]) trace.inputs.add(path);
  const schemas = isUrl(from)
    ? await (await import('./schema-url.js')).fetchSchemas(from, settings)
    : readSchemaFolder(from);
  const { dialect } = settings;
  return { schemas: dialect ? schemas.map((schema) => toDialect(schema, dialect)) : schemas, warnings: [] };
}
