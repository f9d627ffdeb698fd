import type { Diagnostic, ExportedModel, FieldReport } from '../introspect/report.js';
import { distinctWarnings } from '../introspect/warnings/format.js';
import { RulecastError } from '../schema/error.js';
import { groupBy } from '../schema/group-by.js';
import type { Project } from './load-project.js';

export interface ProjectReport {
  exported: ExportedModel[];
  /** The loader's and the exporter's, each once. */
  warnings: Diagnostic[];
}

export function reportOn({ exported, files, warnings }: Project): ProjectReport {
  const all = distinctWarnings([...warnings, ...exported.flatMap((model) => model.warnings)]);
  const fileOf = ([model = '']: string[]) => (Object.hasOwn(files, model) ? files[model] : undefined);
  return {
    exported,
    warnings: all.map((warning) => ({ ...warning, file: warning.file ?? fileOf(warning.subject.split('.')) })),
  };
}

/** Every field of the models and of those nested in them, once for each way that it is checked. */
export function fieldsOf(exported: ExportedModel[]): FieldReport[] {
  const waiting = ({ placements }: FieldReport) => placements.filter(({ indirect }) => indirect).length;
  const ownPart = ({ placements, ...field }: FieldReport) =>
    JSON.stringify([field, placements.map(({ indirect, reason, ...rest }) => [rest, indirect ? null : reason])]);
  // That a model is also nested below something deferred shows on the field that holds it.
  return groupBy(
    exported.flatMap(({ fields }) => fields),
    ownPart,
  ).map((same) => same.reduce((a, b) => (waiting(b) < waiting(a) ? b : a)));
}

/** Fails when the browser leaves something to the server that the project did not ask it to. */
export function enforceStrict({ exported, warnings }: ProjectReport): void {
  const deferred = fieldsOf(exported).flatMap(({ model, field, placements }) =>
    placements
      .filter(({ reason, withheld, indirect }) => reason !== undefined && !withheld && !indirect)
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
