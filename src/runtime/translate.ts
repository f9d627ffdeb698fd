import { pathTo } from './place.js';
import type { Fields, Run } from './run.js';
import type { Issue, Messages, Path } from './types.js';

/** A path as a catalogue names it, without array indexes: `lines.sku`. */
export const fieldName = (path: Path): string => path.filter((segment) => typeof segment === 'string').join('.');

/** A name in words: `vatNumber` and `VAT_NUMBER` give `Vat number`. */
export const humanise = (name: string): string =>
  name
    .replace(/([a-z])(?=[A-Z])|_/g, '$1 ')
    .toLowerCase()
    .replace(/\S/, (first) => first.toUpperCase());

/** Tells the run the labels of the object under check. */
export function label(run: Run, labels: Record<string, string>): void {
  if (!run.options.messages) return;
  for (const key in labels) (run.labels ??= new Map()).set(fieldName(pathTo(run.place, key)), labels[key]!);
}

/** Rewords an issue where the catalogue has an entry for it. `value` starts as the whole input. */
export function translate(
  issue: Issue,
  messages: Messages,
  value: unknown,
  run?: Pick<Run, 'labels' | 'authored'>,
): void {
  const field = fieldName(issue.path);
  const property = field.split('.').pop()!;
  const label = (messages[field + '.$label'] ?? run?.labels?.get(field) ?? humanise(property)) as string;
  const wording = messages[field + '.' + issue.type] ?? messages[issue.type];
  // As on the server, a token with nothing to fill it stays as it is.
  const fill = (token: string, name: string, index: number) =>
    [({ label, property, value } as Fields)[name] ?? issue.args[index - 1] ?? token].flat().join(', ');
  try {
    for (const key of issue.path) value = (value as Fields | undefined)?.[key];
    if (wording)
      issue.message =
        typeof wording === 'string'
          ? wording.replace(/\$([a-z]+)(\d*)/g, fill)
          : wording(issue, label, { value, authored: Boolean(run?.authored?.has(issue)) });
  } catch {
    // Wording that fails leaves the server's text.
  }
}
