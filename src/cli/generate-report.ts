import { shown } from '../files/paths.js';
import type { Drift } from '../generate/drift.js';
import type { GenerateResult } from '../generate/generate.js';
import { summariseWarnings } from '../introspect/warnings/format.js';
import { count, paintFor, print, printAside, printError, printJson } from './terminal.js';

const STATUS: Record<Drift['status'], string> = {
  missing: 'is missing',
  outdated: 'is out of date',
  stale: 'has no model any more',
};

export const succeeded = ({ drift, failed }: GenerateResult): boolean => drift.length === 0 && !failed;

export function reportGenerate(result: GenerateResult, json: boolean): void {
  const { models, written, removed, drift, warnings, failed = [] } = result;
  if (json) return printJson({ ok: succeeded(result), ...result });

  const paint = paintFor(process.stderr);
  printAside(summariseWarnings(warnings, paint));
  for (const { file, status, details } of drift) {
    printAside([
      `${paint('red', 'drift')}  ${shown(file)} ${STATUS[status]}`,
      ...details.map((detail) => `         ${detail}`),
    ]);
  }

  for (const { error } of failed) printError(error);
  const unloaded = new Set(failed.flatMap(({ files }) => files)).size;

  const facts = [
    written.length > 0 && `${count(written.length, 'file')} written`,
    removed.length > 0 && `${count(removed.length, 'stale file')} removed`,
    drift.length > 0 && `${count(drift.length, 'file')} out of date`,
    written.length + removed.length + drift.length === 0 && 'up to date',
    warnings.length > 0 && count(warnings.length, 'warning'),
    unloaded > 0 && `${count(unloaded, 'file')} failed to load and kept any earlier output`,
  ];
  const first = warnings.some(({ code }) => code === 'pipe-options') ? 'Correct the config, then run' : 'Run';
  const mend = drift.length > 0 ? ` ${first} the same command without --check.` : '';
  print([`${count(models.length, 'model')}: ${facts.filter(Boolean).join(', ')}.${mend}`]);
}
