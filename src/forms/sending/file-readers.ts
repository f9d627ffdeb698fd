import { isBlank, isNoFile } from '../readers/blank.js';
import type { Place, Reader } from '../readers/reader.js';
import { report } from '../readers/report.js';
import { ambiguousValue } from '../values/problems.js';
import { isFile } from './is-file.js';

/** What was chosen, from a `File`, a `FileList`, a list or form data. */
function chosen(given: unknown, { names, before }: Place): unknown[] {
  // An edit form's values may still hold the record's own, such as a URL, which the server would take for the file.
  const isStored = before.some((stored) => !isBlank(stored));
  return (names?.items(given).map(([, item]) => item) ?? [given])
    .flatMap((item) =>
      typeof item === 'object' && item && Symbol.iterator in item ? [...(item as unknown[])] : [item],
    )
    .filter((item) => (isFile(item) ? !isNoFile(item) : !isBlank(item) && !isStored));
}

/** With no file chosen, the field is left out: a file input cannot show a stored file, so an empty one keeps it. */
export const file: Reader = {
  kind: 'file',
  read(given, place) {
    const all = chosen(given, place);
    return all.length > 1 ? report(place, ambiguousValue, all) : all[0];
  },
};

export const files: Reader = {
  kind: 'array',
  items: file,
  read(given, place) {
    const all = chosen(given, place);
    return all.length > 0 ? all : undefined;
  },
};

/** For a field whose rules are nestjs-form-data's. */
export const withFileRules = (reader: Reader): Reader => ({
  ...reader,
  read(given, place) {
    place.findings.checksFiles = true;
    return reader.read(given, place);
  },
});
