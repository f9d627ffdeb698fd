import { declaredBy, typesOf } from '../../peers/validator-storage.js';
import { RulecastError } from '../../schema/error.js';
import { chooseFrom, didYouMean } from '../../schema/suggest.js';
import { annotationOf } from '../annotations.js';
import type { ExportRun } from '../export-run.js';
import type { Diagnostic, ExportedModel } from '../report.js';

/** What can be withheld beside rules. */
const PARTS = ['transform', 'default', 'getter', 'setter', 'method', 'comment', 'type'];

/** Tells which rules of a property the project keeps on the server. */
export function withholdingOf(run: ExportRun, target: Function, property: string): (type: string) => boolean {
  const owners = run.index.ownersOf(target, property);
  const marks = owners.map((owner) => {
    const { serverOnly } = annotationOf(owner, property) ?? {};
    if (Array.isArray(serverOnly)) for (const type of serverOnly) requireKnown(type, owners, property);
    return serverOnly;
  });

  const entries = (run.options.serverOnly ?? []).flatMap((entry) => {
    const [model = '', name, ...rest] = entry.split('.');
    const namesModel = model === '*' || owners.some((owner) => run.namesOf(owner).includes(model));
    return namesModel && (name === '*' || name === property) ? [{ entry, only: rest.join('.') }] : [];
  });

  return (type) => {
    const matching = entries.filter(({ only }) => !only || only === type);
    for (const { entry } of matching) run.usedEntries.add(entry);
    return matching.length > 0 || marks.some((mark) => mark === true || mark?.includes(type));
  };
}

/** Whether the config withholds something of a property, of a class that is known only by its name. */
export function withholdsMember({ options }: ExportRun, className: string, property: string): boolean {
  return (options.serverOnly ?? []).some((entry) => {
    const [model, name] = entry.split('.');
    return (model === '*' || model === className) && (name === '*' || name === property);
  });
}

/** A misspelt type would publish what was meant to stay private, so it stops the export. */
function requireKnown(type: string, owners: Function[], property: string): void {
  const types = owners
    .flatMap(declaredBy)
    .filter(({ propertyName }) => propertyName === property)
    .flatMap(typesOf);
  if (PARTS.includes(type) || types.includes(type)) return;
  throw new RulecastError(
    `${owners[0]?.name}.${property}: @ServerOnly names the rule "${type}", which the property does not have.` +
      chooseFrom(type, [...new Set([...types, ...PARTS])]),
  );
}

/**
 * Stops the export where a `serverOnly` entry names one of these models but none of its rules. Any other entry that
 * withheld nothing may be for a model that is not being exported, so it gets a warning.
 */
export function reviewEntries(run: ExportRun, exported: ExportedModel[]): Diagnostic[] {
  const idle = (run.options.serverOnly ?? []).filter((entry) => !run.usedEntries.has(entry));
  return idle.map((entry) => {
    const [model, property] = entry.split('.');
    const reports = exported.flatMap(({ fields }) => fields);
    const known = reports.flatMap((report) => {
      const place = `${model === '*' ? model : report.model}.${property === '*' ? property : report.field}`;
      return [place, ...report.placements.map(({ type }) => `${place}.${type}`)];
    });
    const mend =
      didYouMean(entry, known) || ' Write "Model.property" or "Model.property.ruleType", with the names on the class.';
    if (reports.some((report) => report.model === model)) {
      throw new RulecastError(`serverOnly: "${entry}" names no rule of that model.${mend}`);
    }
    return {
      code: 'unknown-server-only',
      subject: entry,
      cause: 'This serverOnly entry withholds nothing.',
      mend: mend.trim(),
    };
  });
}
