import type { Diagnostic, FieldReport } from '../introspect/report.js';
import { contained } from '../loader/contain.js';
import { distinct } from '../schema/group-by.js';
import { requireModel } from './load-models.js';
import { loadProject, type LoadOptions, type Project } from './load-project.js';
import { fieldsOf, reportOn } from './project-report.js';
import type { Trace } from './trace.js';

export interface Explanation {
  fields: FieldReport[];
  /** Comments on classes, and properties without rules. */
  declarations: FieldReport[];
  /** Where each model arrives, if the config names controllers. */
  routes?: Project['routes'];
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
    const chosen = exported.filter((model) => name === undefined || model.name === name);
    const fields = fieldsOf(chosen);
    const declarations = distinct(
      chosen.flatMap((model) => model.declarations),
      (report) => JSON.stringify(report),
    );
    const all = new Set(exported.flatMap((model) => [model.name, ...model.fields.map((field) => field.model)]));
    const shown = new Set([name, ...fields.map(({ model }) => model)]);
    // A warning about the project as a whole concerns every model.
    const concerns = ([subject = '']: string[]) => name === undefined || shown.has(subject) || !all.has(subject);
    const routed = Object.entries(project.routes).filter(([model]) => name === undefined || model === name);
    const routes = routed.length > 0 ? Object.fromEntries(routed) : undefined;
    return { fields, declarations, routes, warnings: warnings.filter(({ subject }) => concerns(subject.split('.'))) };
  });
}
