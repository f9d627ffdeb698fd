import { writeSchema } from '../keywords/write.js';
import type { ModelClass } from '../peers/options.js';
import { requireReadable } from '../peers/require-readable.js';
import { hasRules } from '../peers/validator-storage.js';
import { DIALECTS } from '../schema/dialect.js';
import type { Document, Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';
import { isModelName } from '../schema/names.js';
import { chooseFrom } from '../schema/suggest.js';
import { checkServerOptions } from './check-server-options.js';
import { ExportRun } from './export-run.js';
import { pipelineOptions, SERVER_KEYS, type ExportOptions } from './options.js';
import type { Parts } from './other-starts.js';
import { declarationReports } from './privacy/published.js';
import { reviewEntries } from './privacy/withholding.js';
import { readDocument } from './read/document.js';
import type { Diagnostic, ExportedModel, FieldReport } from './report.js';
import { versionWarnings } from './version-warnings.js';

export { hasRules };

const EXPORT_KEYS = [...SERVER_KEYS, 'name', 'dialect', 'groups', 'onWarning'];

/** Writes a model's rules as JSON Schema. It leaves the server's metadata as it was, and runs no rule of the project's. */
export function exportSchema(model: ModelClass, options: ExportOptions = {}): Schema {
  const stray = Object.keys(options).find((key) => !EXPORT_KEYS.includes(key));
  if (stray !== undefined) {
    throw new RulecastError(`exportSchema: there is no option "${stray}".${chooseFrom(stray, EXPORT_KEYS)}`);
  }
  const name = options.name ?? (isModelName(model?.name) ? model.name : 'Model');
  const { exported } = exportAll({ [name]: model }, options, 'exportSchema');
  const { schema, warnings } = exported[0]!;
  warnings.forEach(options.onWarning ?? emitWarning);
  return schema;
}

/** Exports several models in one run, each with a report of what crossed. `parts` gets that as JSON. */
export function exportModels(
  models: Record<string, ModelClass>,
  options: Omit<ExportOptions, 'name' | 'onWarning'> = {},
  parts?: Parts,
): ExportedModel[] {
  const { exported, idle } = exportAll(models, options, 'Rulecast', parts);
  exported[0]?.warnings.push(...idle);
  return exported;
}

export function emitWarning({ subject, cause, mend, code }: Diagnostic): void {
  process.emitWarning(`${subject}: ${cause} ${mend}`, { type: 'RulecastWarning', code });
}

function exportAll(models: Record<string, ModelClass>, options: ExportOptions, where: string, parts?: Parts) {
  checkServerOptions(options, where);
  if (options.dialect !== undefined && !Object.hasOwn(DIALECTS, options.dialect)) {
    throw new RulecastError(`${where}: there is no dialect "${options.dialect}". Use "draft-07" or "2020-12".`);
  }
  requireReadable(Object.values(models).filter((model) => typeof model === 'function'));
  const run = new ExportRun(models, options, parts);
  const documents: Document[] = [];
  const exported = Object.entries(models).map(([name, model]): ExportedModel => {
    if (!isModelName(name)) {
      throw new RulecastError(
        `${where}: "${name}" cannot name a model, as it is also a file and an export. Use a name such as Signup.`,
      );
    }
    if (!hasRules(model)) {
      throw new RulecastError(
        `${where}: ${name} is not a class with class-validator decorators. Pass the class itself, and check that its file has finished loading.`,
      );
    }
    const { document, fieldReports, warnings } = readDocument(run, name, model, pipelineOptions(name, options));
    documents.push(document);
    let fields: FieldReport[] | undefined;
    return {
      name,
      schema: writeSchema(document, options),
      get fields() {
        return (fields ??= fieldReports());
      },
      get declarations() {
        return document.models.flatMap(declarationReports);
      },
      warnings,
    };
  });
  exported[0]?.warnings.push(...versionWarnings(documents));

  return { exported, idle: reviewEntries(run, exported) };
}
