import { isWithin } from '../../runtime/select.js';
import type { AnyValidator } from '../judge.js';
import { unclearable } from './clearing.js';
import { entriesToSend, type Format } from './encode.js';
import { fileRules } from './file-rules.js';
import type { Sending, SendingOptions } from './sending.js';
import { Uploads } from './uploads.js';
import { verdictOn } from './verdict.js';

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
      const cleared = unclearable(body, options);
      const others = issues.filter(({ path }) => !cleared.some((issue) => isWithin(path, issue.path)));
      return { issues: [...cleared, ...others], deferred };
    },
  );
}

/** `multipart/form-data`, as multer and nestjs-form-data read it. Files stay files, and `null` arrives as a blank. */
export const multipart = { write, validate } as Sending<FormData>;
