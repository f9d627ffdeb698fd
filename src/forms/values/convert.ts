import type { FormDescription } from '../../runtime/description.js';
import type { Fields } from '../../runtime/run.js';
import { fieldName, translate, withLabels } from '../../runtime/translate.js';
import type { Issue, Messages, Path } from '../../runtime/types.js';
import { RulecastError } from '../../schema/error.js';
import { BodyReader, type BodyOptions } from './body.js';
import { entriesOf } from './entries.js';

export interface ConvertOptions extends BodyOptions {
  /** Words the conversion's issues in another language. */
  messages?: Messages | undefined;
}

export interface Converted {
  /** What to validate and send. Text that has an issue is in it as it was typed. */
  body: unknown;
  /** Text that could only have been converted by guessing. */
  issues: Issue[];
}

/** Turns a form's values (an object, `FormData` or `URLSearchParams`) into the JSON body that the server expects. */
export function toBody(form: FormDescription, values: unknown, options: ConvertOptions = {}): Converted {
  const { body, issues } = convert(form, values, options);
  return { body, issues };
}

/** Also gives the way from a path in the body back to the form, if the form's lists have gaps. */
export function convert(
  form: FormDescription,
  values: unknown,
  options: ConvertOptions,
): Converted & { inForm: ((path: Path) => Path) | undefined } {
  checkArguments(form, options);
  const reader = new BodyReader(form, options);
  let body = values;
  try {
    const entries = entriesOf(values);
    if (entries) body = reader.object(entries, form.fields);
  } catch {
    // The values are cyclic, absurdly deep or not for JSON.
    reader.issues.splice(0, Infinity, {
      path: [],
      type: 'exception',
      message: 'the input cannot be processed',
      args: [],
    });
  }

  function inForm(path: Path): Path {
    let holder = body;
    return path.map((key) => {
      const indexes = Array.isArray(holder) ? reader.indexes.get(holder) : undefined;
      holder = (holder as Fields | null | undefined)?.[key];
      return indexes?.[key as number] ?? key;
    });
  }

  const { issues, labels } = reader;
  for (const issue of options.messages ? issues : []) {
    const label = labels.get(issue);
    translate(issue, withLabels(options.messages!, label ? [[fieldName(issue.path), label]] : []), body);
  }
  return { body, issues, inForm: reader.hasGaps ? inForm : undefined };
}

function checkArguments(form: FormDescription, { locale, timeZone }: ConvertOptions): void {
  if (!Array.isArray(form?.fields)) {
    throw new RulecastError(
      'Converting form values needs field descriptions. Pass a generated export such as SignupFields, or describeFields(schema).',
    );
  }
  if (!isKnown(locale, timeZone)) {
    const given = JSON.stringify({ locale, timeZone });
    throw new RulecastError(`Form values cannot be read with ${given}. Use names such as "de-DE" and "Europe/Berlin".`);
  }
}

/** An unknown locale would otherwise fall back to the device's, which is a guess. */
function isKnown(locale: string | undefined, timeZone: string | undefined): boolean {
  try {
    if (timeZone !== undefined) Intl.DateTimeFormat('en', { timeZone });
    return locale === undefined || Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}
