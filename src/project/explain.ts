import type { Diagnostic, FieldReport } from '../introspect/report.js';
import { contained } from '../loader/contain.js';
import { requireModel } from './load-models.js';
import { loadProject, type LoadOptions } from './load-project.js';
import { fieldsOf, reportOn } from './project-report.js';
import type { Trace } from './trace.js';

export interface Explanation {
  fields: FieldReport[];
  warnings: Diagnostic[];
}

/** Where each rule runs, for the whole project or for one model and those nested in it. */
export function explainProject(
  options: LoadOptions,
  name: string | undefined,
  progress: Trace['progress'],
): Promise<Explanation> {
  return contained(async () => {
    const project = await loadProject(options, { inputs: new Set(), progress });
    if (name !== undefined) requireModel(name, Object.keys(project.models), 'You asked for');
    const { exported, warnings } = reportOn(project);
    const fields = fieldsOf(exported.filter((model) => name === undefined || model.name === name));
    const all = new Set(exported.flatMap((model) => [model.name, ...model.fields.map((field) => field.model)]));
    const shown = new Set([name, ...fields.map(({ model }) => model)]);
    // A warning about the project as a whole concerns every model.
    const concerns = ([subject = '']: string[]) => name === undefined || shown.has(subject) || !all.has(subject);
    return { fields, warnings: warnings.filter(({ subject }) => concerns(subject.split('.'))) };
  });
}
