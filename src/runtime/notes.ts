// What a run finds besides issues. A note waits among the issues, where it gains its path as they do.
import type { Run } from './run.js';
import { isWanted } from './select.js';
import { fieldName, withLabels } from './translate.js';
import type { Issue, Path } from './types.js';

interface Note extends Issue {
  kind?: 'deferred' | 'exception' | 'label';
}

function note(run: Run, kind: Note['kind'], path: Path, type: string, message = ''): void {
  (run.issues as Note[]).push({ kind, path, type, message, args: [] });
}

/** Leaves a rule to the server. */
export function defer(run: Run, path: Path, type: string): void {
  note(run, 'deferred', path, type);
}

/** Notes that the server would throw on this field. The run goes on, since the caller may be asking about another. */
export function threw(run: Run, path: Path): void {
  note(run, 'exception', path, 'exception', `${path[0]} cannot be processed`);
}

/** Tells the run the labels of the object under check. */
export function label(run: Run, labels: Record<string, string>): void {
  if (run.options.messages) for (const key in labels) note(run, 'label', [key], '', labels[key]);
}

/** Takes the notes out of the run's issues, and acts on them. */
export function settle(run: Run): void {
  const { fields, messages } = run.options;
  const found: Note[] = run.issues;
  const exceptions: Issue[] = [];
  const labels = new Map<string, string>();
  run.issues = found.filter(({ kind }) => !kind);
  for (const { kind, path, type, message } of found) {
    if (!kind) continue;
    path.reverse();
    if (kind === 'label') labels.set(fieldName(path), message);
    else if (!isWanted(path, fields, true)) continue;
    else if (kind === 'deferred') run.deferred.push({ path, type });
    else exceptions.push({ path: path.reverse(), type, message, args: [] });
  }
  if (messages) run.options = { ...run.options, messages: withLabels(messages, labels) };
  if (exceptions.length === 0) return;
  // A pipeline that throws reports nothing else, even for a field below the place where it threw.
  Object.assign(run, { issues: exceptions, deferred: [], options: { ...run.options, fields: undefined } });
}
