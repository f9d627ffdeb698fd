import { shown } from '../files/paths.js';
import { RulecastError } from '../schema/error.js';
import { distinct, groupBy } from '../schema/group-by.js';

/** A file that could not be read or run. */
export interface Failure {
  file: string;
  error: RulecastError;
}

/** The files that failed for one cause. */
export interface LoadFailure {
  files: string[];
  error: string;
}

/** One broken import stops every file that leads to it, and is told once. */
export function byCause(failures: Failure[]): LoadFailure[] {
  const causeOf = ({ error: { message } }: Failure) =>
    message.replace(/^.*? imports (?="[^.])/, '').replace(/\n {2}imported by .*/g, '');
  return groupBy(failures, causeOf).map((group) => {
    const files = distinct(group, ({ file }) => file).map(({ file }) => file);
    const { message } = group[0].error;
    const untold = files.map(shown).filter((file) => !message.includes(file));
    return { files, error: [message, ...untold.map((file) => `  This stops ${file}`)].join('\n') };
  });
}

/** Every failure, as one error. `canGoOn` says that other files gave models. */
export function failedToLoad(failures: Failure[], canGoOn: boolean): RulecastError {
  const causes = byCause(failures);
  const count = new Set(failures.map(({ file }) => file)).size;
  const lines = [
    ...(count > 1 ? [`${count} files failed to load.`] : []),
    ...causes.map(({ error }) => error),
    ...(canGoOn ? ['"rulecast generate --keep-going" writes the other models.'] : []),
  ];
  return new RulecastError(lines.join(count > 1 ? '\n\n' : '\n'), { cause: failures[0]?.error.cause });
}
