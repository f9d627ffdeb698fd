import type { Diagnostic, ExportedModel, FieldReport } from '../introspect/report.js';
import { RulecastError } from '../schema/error.js';
import type { Project } from './load.js';

export interface ExportedProject {
  exported: ExportedModel[];
  /** The loader's and the exporter's, each once. */
  warnings: Diagnostic[];
}

export async function exportProject({ config, models, files, warnings }: Project): Promise<ExportedProject> {
  const { exportModels } = await import('../introspect/export.js');
  const { preset, validation, transform, overrides, serverOnly, allowEnv, dialect } = config;
  const exported = exportModels(models, { preset, validation, transform, overrides, serverOnly, allowEnv, dialect });
  // A nested model reports again in each model that holds it.
  const all = distinct(
    [...warnings, ...exported.flatMap((model) => model.warnings)],
    ({ subject, cause }) => subject + cause,
  );
  const fileOf = ([model = '']: string[]) => (Object.hasOwn(files, model) ? files[model] : undefined);
  return {
    exported,
    warnings: all.map((warning) => ({ ...warning, file: warning.file ?? fileOf(warning.subject.split('.')) })),
  };
}

/** Every field of the models and of those nested in them, once for each way that it is checked. */
export function fieldsOf(exported: ExportedModel[]): FieldReport[] {
  return distinct(
    exported.flatMap(({ fields }) => fields),
    (field) => JSON.stringify(field),
  );
}

/** Fails when the browser leaves something to the server that the project did not ask it to. */
export function enforceStrict({ exported, warnings }: ExportedProject): void {
  const deferred = fieldsOf(exported).flatMap(({ model, field, placements }) =>
    placements
      .filter(({ reason, withheld }) => reason !== undefined && !withheld)
      .map(({ type, reason }) => `${model}.${field}: ${type} is deferred because it ${reason}.`),
  );
  const broken = warnings
    .filter(({ code }) => code === 'always-throws')
    .map(({ subject, cause, mend }) => `${subject}: ${cause} ${mend}`);
  if (deferred.length + broken.length === 0) return;
  const mend =
    deferred.length > 0
      ? ['Rewrite each deferred rule, or mark it with @ServerOnly() or "serverOnly" in the config.']
      : [];
  const findings = [...new Set([...deferred, ...broken])].map((finding) => `  ${finding}`);
  throw new RulecastError(['The strict check failed, and nothing was written:', ...findings, ...mend].join('\n'));
}

function distinct<T>(items: T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
