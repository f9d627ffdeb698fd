import type { Fields, Run } from './run.js';
import type { Issue, Messages, Path } from './types.js';

/** A path as a catalogue names it, without array indexes: `lines.sku`. */
export function fieldName(path: Path): string {
  return path.filter((segment) => typeof segment === 'string').join('.');
}

/** A name in words: `vatNumber` and `VAT_NUMBER` give `Vat number`. */
export function humanise(name: string): string {
  return name
    .replace(/([a-z])(?=[A-Z])|_/g, '$1 ')
    .toLowerCase()
    .replace(/\S/, (first) => first.toUpperCase());
}

/** Tells the run the labels of the object under check. */
export function label(run: Run, labels: Record<string, string>): void {
  if (!run.options.messages) return;
  for (const [key, text] of Object.entries(labels)) (run.labels ??= new Map()).set(fieldName([...run.path, key]), text);
}

/** Rewords an issue where the catalogue has an entry for it. */
export function translate(issue: Issue, messages: Messages, labels: Run['labels'], input: unknown): void {
  const entry = (key: string) => (Object.hasOwn(messages, key) ? messages[key] : undefined);
  const field = fieldName(issue.path);
  const wording = entry(`${field}.${issue.type}`) ?? entry(issue.type);
  const property = field.split('.').pop()!;
  const label = String(entry(`${field}.$label`) ?? labels?.get(field) ?? humanise(property));
  try {
    const value = issue.path.reduce((holder, key) => (holder as Fields | undefined)?.[key], input);
    const tokens: Fields = { label, property, value };
    const fill = (_: string, name: string, index?: string) =>
      [index ? issue.args[Number(index) - 1] : tokens[name]].flat().join(', ');
    if (typeof wording === 'function') issue.message = wording(issue, label);
    else if (wording) issue.message = wording.replace(/\$(label|property|value|constraint(\d+))/g, fill);
  } catch {
    // Wording that fails leaves the server's text.
  }
}
