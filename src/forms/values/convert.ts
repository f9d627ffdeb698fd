import type { FormDescription } from '../../runtime/description.js';
import { translate } from '../../runtime/translate.js';
import type { Issue } from '../../runtime/types.js';
import { RulecastError } from '../../schema/error.js';
import { isRecord } from '../../schema/json.js';
import type { Form } from '../form.js';
import { forGroups } from '../lookup.js';
import type { Findings, Reader, ReadingOptions } from '../readers/reader.js';
import { assemble } from './assemble.js';
import { named, names } from './names.js';
import { read } from './read.js';

export interface ConvertOptions extends ReadingOptions {}

export interface Converted {
  /** What to validate and send. Text that has an issue is in it as it was typed. */
  body: unknown;
  /** Text that could only have been converted by guessing. */
  issues: Issue[];
}

/** A model's field descriptions, or its generated form. */
export type Described = FormDescription | Pick<Form<unknown>, 'reader'>;

/** Turns a form's values (an object, `FormData` or `URLSearchParams`) into the JSON body that the server expects. */
export function toBody(form: Described, values: unknown, options: ConvertOptions = {}): Converted {
  const findings: Findings = { issues: [] };
  return { body: read(anyValues(readerOf(form, options)), values, options, findings), issues: findings.issues };
}

/** The same reader, for values that may have flat or repeated names, and may come from anywhere. */
export const anyValues = (reader: Reader): Reader => ({
  ...reader,
  read(values, place) {
    try {
      return isRecord(values) ? reader.read(named(values), { ...place, names }) : values;
    } catch {
      // The values are cyclic, absurdly deep or not for JSON.
      const issue = { path: [], type: 'exception', message: 'the input cannot be processed', args: [] };
      if (place.messages) translate(issue, place.messages, values);
      place.findings.issues = [issue];
      place.findings.explain = (result, issues) => ({ ...result, valid: false, issues });
      return values;
    }
  },
});

/** Also checks the options. */
export function readerOf(form: Described, { locale, timeZone, groups }: ConvertOptions): Reader {
  if (!isKnown(locale, timeZone)) {
    const given = JSON.stringify({ locale, timeZone });
    throw new RulecastError(`Form values cannot be read with ${given}. Use names such as "de-DE" and "Europe/Berlin".`);
  }
  if (isRecord(form) && 'reader' in form) return form.reader as Reader;
  if (Array.isArray(form?.fields)) return assemble(forGroups(form, groups));
  throw new RulecastError(
    'Converting form values needs field descriptions. Pass a generated export such as signupForm or SignupFields, or describeFields(schema).',
  );
}

function isKnown(locale: string | undefined, timeZone: string | undefined): boolean {
  try {
    if (timeZone !== undefined) Intl.DateTimeFormat('en', { timeZone });
    return locale === undefined || Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}
