import type { Fields } from '../../runtime/run.js';
import { isWanted } from '../../runtime/select.js';
import type { Issue, Path } from '../../runtime/types.js';
import type { FieldReader } from '../readers/reader.js';
import { report } from '../readers/report.js';
import { clearedValue } from '../values/problems.js';
import { isFile } from './is-file.js';
import type { SendingOptions } from './sending.js';

/**
 * An issue for each field that multipart data cannot clear. An empty list has no entry, so an update would keep the old
 * one, and the blank that stands for `null` is 0 to `@Type(() => Number)`.
 */
export function unclearable(body: unknown, options: SendingOptions): Issue[] {
  const findings = { issues: [] as Issue[] };

  function visit(value: unknown, stored: unknown, reader: FieldReader | undefined, path: Path): void {
    const isEmptied = Array.isArray(value) && value.length === 0 && Array.isArray(stored) && stored.length > 0;
    if (isEmptied || (value === null && reader?.zeroed))
      report({ path, before: [], findings, messages: options.messages, label: reader?.label }, clearedValue, value);
    if (typeof value !== 'object' || !value || isFile(value)) return;
    const models = reader?.variants?.map(([, model]) => model) ?? [reader];
    const fields = Object.assign({}, ...models.map((model) => model?.fields?.(options))) as Record<string, FieldReader>;
    for (const [name, inner] of Object.entries(value)) {
      const key = Array.isArray(value) ? Number(name) : name;
      // A list is sent whole, so nothing old is left in its rows.
      const old = Array.isArray(value) ? undefined : (stored as Fields | null | undefined)?.[name];
      visit(inner, old, reader?.items ?? fields[name], [...path, key]);
    }
  }

  visit(body, options.initial, options.reader, []);
  return findings.issues.filter(({ path }) => isWanted(path, options.fields, false));
}
