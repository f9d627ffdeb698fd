import type { Path } from '../../runtime/types.js';
import { isRecord } from '../../schema/json.js';
import type { AnyValidator } from '../validate-form.js';
import { entriesToSend, lostMessage, type Format } from './encode.js';
import { fileRules } from './file-rules.js';
import type { Sending, SendingOptions } from './sending.js';
import { Uploads } from './uploads.js';
import { unsendable, verdictOn } from './verdict.js';

const FORMAT: Format = {
  name: 'multipart data',
  brackets: true,
  sendsNull: true,
  // `fetch` writes every line break as two characters, and a limit on length counts both.
  arriving: (text) => text.replace(/\r\n?|\n/g, '\r\n'),
  standIn: (file) => file,
  // Names are escaped on the way, and servers choose their own character set for them.
  isUncertain: (path) => /[^ !#-~]/.test(path.join('')),
};

function write(body: object): FormData {
  const data = new FormData();
  for (const [name, value] of entriesToSend(body, FORMAT)) data.append(name, value);
  return data;
}

function validate<T>(validator: AnyValidator<T>, body: unknown, { checksFiles, ...options }: SendingOptions = {}) {
  const uploads = new Uploads();
  const rules = checksFiles ? { ...fileRules, ...options.rules } : options.rules;
  const format: Format = { ...FORMAT, standIn: (file, path) => uploads.standIn(file, path) };
  return verdictOn(
    validator,
    body,
    format,
    { ...options, ...(rules && { rules: uploads.implementing(rules) }) },
    (found, isRemote) => {
      const { issues, deferred } = uploads.revise(found, isRemote, options.fields);
      const lost = emptiedLists(body, options.initial).map((path) => ({
        path,
        message: lostMessage(path, FORMAT, 'an empty list would leave the old one as it is'),
      }));
      return { issues: [...unsendable(lost, body, options), ...issues], deferred };
    },
  );
}

/** Multipart data has no way to say "empty", and an update keeps what it is not told of. */
function emptiedLists(value: unknown, initial: unknown, path: Path = []): Path[] {
  if (Array.isArray(value)) return value.length === 0 && Array.isArray(initial) && initial.length > 0 ? [path] : [];
  if (!isRecord(value) || !isRecord(initial)) return [];
  return Object.keys(value).flatMap((key) => emptiedLists(value[key], initial[key], [...path, key]));
}

/** `multipart/form-data`, as multer and nestjs-form-data read it. Files stay files, and `null` arrives as a blank. */
export const multipart = { write, validate } as Sending<FormData>;
