import { shown } from '../files/paths.js';
import type { Drift } from '../generate/drift.js';
import type { GenerateResult } from '../generate/generate.js';
import { summariseWarnings } from '../introspect/warnings/format.js';
import { count, paintFor, print, printAside, printJson } from './terminal.js';

const STATUS: Record<Drift['status'], string> = {
  missing: 'is missing',
  outdated: 'is out of date',
  stale: 'has no model any more',
};

export function reportGenerate(result: GenerateResult, json: boolean): void {
  const { models, written, removed, drift, warnings } = result;
  if (json) return printJson({ ok: drift.length === 0, ...result });

  const paint = paintFor(process.stderr);
  printAside(summariseWarnings(warnings, paint));
  for (const { file, status, details } of drift) {
    printAside([
      `${paint('red', 'drift')}  ${shown(file)} ${STATUS[status]}`,
      ...details.map((detail) => `         ${detail}`),
    ]);
  }

  const facts = [
    written.length > 0 && `${count(written.length, 'file')} written`,
    removed.length > 0 && `${count(removed.length, 'stale file')} removed`,
    drift.length > 0 && `${count(drift.length, 'file')} out of date`,
    written.length + removed.length + drift.length === 0 && 'up to date',
    warnings.length > 0 && count(warnings.length, 'warning'),
  ];
  const mend = drift.length > 0 ? ' Run the same command without --check.' : '';
  print([`${count(models.length, 'model')}: ${facts.filter(Boolean).join(', ')}.${mend}`]);
}
