import type { Command } from 'commander';
import type { FieldReport } from '../introspect/report.js';
import { formatWarning, type Paint } from '../introspect/warnings/format.js';
import type { Route } from '../project/app/routes.js';
import { groupBy } from '../schema/group-by.js';
import { projectCommand, type ProjectFlags } from './options.js';
import { count, exitWith, paintFor, print, printAside, printJson, showProgress } from './terminal.js';

interface Flags extends ProjectFlags {
  json?: boolean;
}

export function addExplain(program: Command): void {
  projectCommand(program, 'explain')
    .description('show which rules run in the browser, which are deferred and why, and each value that is published')
    .argument('[model]', 'one model, with those nested in it')
    .option('--json', 'report as JSON')
    .action(explain);
}

async function explain(name: string | undefined, flags: Flags): Promise<void> {
  const { explainProject } = await import('../project/explain.js');
  const { fields, declarations, routes, warnings } = await explainProject(
    { config: flags.config, globs: flags.models },
    name,
    showProgress,
  );
  if (flags.json) printJson({ ok: true, fields, declarations, routes, warnings });
  else {
    print(describe([...fields, ...declarations], routes ?? {}, paintFor(process.stdout)));
    printAside(warnings.map((warning) => formatWarning(warning, paintFor(process.stderr))));
    const deferred = fields.filter(({ placements }) => placements.some(({ reason, withheld }) => reason || withheld));
    const inBrowser = `${fields.length - deferred.length} of ${count(fields.length, 'field')}`;
    print([`The browser decides ${inBrowser} alone. ${count(warnings.length, 'warning')}.`]);
  }
  return exitWith(0);
}

function describe(fields: FieldReport[], routes: Record<string, Route[]>, paint: Paint): string[] {
  return groupBy(fields, ({ model }) => model).flatMap((own) => {
    const width = Math.max(...own.map(({ field }) => field.length));
    const lines = own.flatMap((report) =>
      describeField(report, paint).map(
        (line, index) => `  ${(index === 0 ? report.field : '').padEnd(width)}  ${line}`,
      ),
    );
    const { model } = own[0];
    const arrivals = Object.hasOwn(routes, model) ? routes[model]! : [];
    const where = arrivals.map(({ name, source, place }) => `  ${source} of ${name}  ${paint('dim', place)}`);
    return [paint('bold', model), ...where, ...lines, ''];
  });
}

function describeField({ placements, published = [] }: FieldReport, paint: Paint): string[] {
  const local = placements.filter(({ reason, withheld }) => !reason && !withheld).map(({ type }) => type);
  const lines = local.length > 0 ? [`${paint('green', 'browser')}   ${[...new Set(local)].join(', ')}`] : [];
  for (const { type, reason, withheld, captured } of placements) {
    if (withheld) lines.push(`${paint('dim', 'server')}    ${type}, marked server-only`);
    else if (reason) lines.push(`${paint('yellow', 'deferred')}  ${type}, because it ${reason}`);
    lines.push(...captured.map(({ name, value }) => `${paint('dim', 'captured')}  ${name} = ${value} (${type})`));
  }
  for (const { name, value, of } of published)
    lines.push(`${paint('dim', 'public')}    ${name} = ${value}${of ? ` (${of})` : ''}`);
  return lines;
}
