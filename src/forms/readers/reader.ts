// Conversion is a reader for each kind of value. A generated form names those that it needs, and `values/assemble.ts`
// picks them for a description.
import type { ValueDescription } from '../../runtime/description.js';
import type { Fields } from '../../runtime/run.js';
import type { Issue, Messages, Path, Result, ValidateOptions } from '../../runtime/types.js';

export interface ReadingOptions {
  /** How to read `1,234` and `03/04/2031`, such as `'de-DE'`. Default: none, so such text gets an issue. */
  locale?: string | undefined;
  /** The zone of a time that names none, such as `'Europe/Amsterdam'`. Default: this device's. */
  timeZone?: string | undefined;
  /**
   * An absent checkbox or multi-select keeps its default, because the values name every input that was shown, as a
   * form library's do. Default: `false`, since HTML leaves out what is unticked. The adapters default to `true`.
   */
  keepDefaults?: boolean | undefined;
  /** The record that an edit form opened with. What the user clears is then sent, and its other keys are not. */
  initial?: object | null | undefined;
  /** Words the conversion's issues in another language. */
  messages?: Messages | undefined;
  /** Validation groups. Default: the groups that the schema was exported with. */
  groups?: readonly string[] | undefined;
}

/** Turns what a form holds for one value into what the body holds. */
export interface Reader {
  kind: ValueDescription['kind'];
  /** Gives `undefined` for what is left out. What fits no conversion stays as it is, for the validator to refuse. */
  read(given: unknown, place: Place): unknown;
  /** Of an `object`. It is a function, since models refer to each other. */
  fields?: (place: ReadingOptions) => Record<string, FieldReader | undefined>;
  /** Of `text` that is a number. */
  numeric?: true;
  /** Of an `array` or a `map`. */
  items?: Reader;
  /** Of a `union`. */
  discriminator?: string;
  variants?: [value: unknown, model: Reader][];
}

export interface FieldReader extends Reader {
  /** It is sent even when blank, if its kind has a blank. */
  required?: boolean;
  /** `null` clears it. */
  nullable?: boolean;
  /** The server reads a blank as 0, so only JSON can clear it. */
  zeroed?: boolean;
  /** The server has a value for it when it is left out. */
  defaulted?: boolean;
  /** For its issues. Default: the name in words. */
  label?: string;
}

/** Where a value stands in the form, with the options. */
export interface Place extends ReadingOptions, Pick<ValidateOptions, 'fields'> {
  path: Path;
  /** What `initial` holds here. Rows move, so inside a list it is what any row holds. */
  before: unknown[];
  /** Absent for the whole form and for an item. */
  field?: FieldReader | undefined;
  label?: string | undefined;
  /** The values do not name the field. */
  absent?: boolean;
  /** A blank must be sent, for the rules to judge: the field is required, or was cleared and does not take `null`. */
  wanted?: boolean;
  /** No tick is an answer here, since leaving the field out would bring a default or keep the old value. */
  tickable?: boolean;
  findings: Findings;
  names?: Names | undefined;
}

/** What one conversion finds besides the body. */
export interface Findings {
  /** At the form's own paths. */
  issues: Issue[];
  /** Adds those to a verdict. Whoever needs this or the next sets it, so that a form of plain text holds neither. */
  explain?<T>(result: Result<T>, issues: Issue[]): Result<T>;
  /** Asks for a verdict, and gives it the form's paths. It is for lists that had gaps. */
  aroundGaps?<T>(
    ask: (body: unknown, options: ValidateOptions) => Result<T> | Promise<Result<T>>,
    body: unknown,
    options: ValidateOptions,
  ): Result<T> | Promise<Result<T>>;
  /** The form's index for each item of the lists that had gaps, by the list's path. */
  indexes?: Map<string, Path>;
  /** A field has nestjs-form-data's rules. */
  checksFiles?: true;
}

/** Takes apart values that come under flat or repeated names, such as `lines[0].qty`. Nested values need none. */
export interface Names {
  members(given: object, known: string[]): Fields;
  items(given: unknown): [index: string | number, item: unknown][];
  one(given: unknown, kind: Reader['kind'], place: Place): unknown;
}

/** The place of an item or a member. */
export const within = (place: Place, key: string | number, before: unknown[]): Place => ({
  ...place,
  path: [...place.path, key],
  before,
  field: undefined,
  wanted: false,
  tickable: false,
});
