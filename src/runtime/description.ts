// Types only, so that `rulecast/runtime` can offer them to generated modules at no cost.
import type { Json } from '../schema/json.js';

/**
 * A model's fields, as plain JSON for a form builder. A generated one, such as `SignupFields`, is bundled only if it is
 * imported. Like a form, it gets a trailing underscore if a model has its name.
 */
export interface FormDescription {
  model: string;
  /** The validation groups that it describes. */
  groups?: string[];
  /** In declaration order. A field without a rule in these groups is left out. */
  fields: FieldDescription[];
  /** The fields of each nested model. `fieldsOf` looks them up. */
  models?: Record<string, FieldDescription[]>;
  /** The same form under each single group, unless this one is for certain groups already. */
  byGroup?: Record<string, FormDescription>;
}

export type FieldDescription = FieldFacts & ValueDescription;

export interface FieldFacts {
  /** Its name in JSON, in forms and in issue paths. */
  name: string;
  /** Its name on the server's class, where that differs. */
  property?: string;
  /** The title, or else the name in words. */
  label: string;
  description?: string;
  placeholder?: string;
  widget?: string;
  autocomplete?: string;
  example?: Json;
  /** The server always wants it. `attributes.required` says whether it may still be blank. */
  required?: true;
  /** Some of its rules depend on other values. `fieldState` says how things stand. */
  conditional?: {
    /** It is required for some values. */
    required?: true;
    /** The server ignores it for some values, and `fieldState` can tell which. */
    hideable?: true;
  };
  /** What a blank is sent as, where the server wants the field but takes it empty. */
  blank?: '' | null;
  /** It can be cleared with `null`. */
  nullable?: true;
  /** The server would turn `""` into a value, as `Number` turns it into 0. */
  fillsBlank?: true;
  /** It takes `null`, but the server would turn a blank in its place into 0. */
  zeroed?: true;
  /** A transform on the server reads this value with `JSON.parse`, so it is sent as JSON text. */
  sentAsJson?: true;
  /** A transform on the server reads this value from text, so that is how it is sent. */
  sentAsText?: true;
  default?: Json;
  readOnly?: true;
  deprecated?: true;
  /** It is optional only through NestJS's `PartialType`: it can be left out, but `null` is not a way to clear it. */
  partial?: true;
}

/** A field's value, or an item of it. */
export type ValueDescription = { attributes?: InputAttributes } & (
  | {
      kind: 'text' | 'email' | 'url' | 'tel';
      /** In characters as the server counts them, for a counter. */
      maxLength?: number;
      /** The text is a number with a decimal point, as `@IsDecimal` wants it. */
      numeric?: true;
    }
  /** `json` is an object with no model. `any` is a value whose type no rule tells. */
  | { kind: 'integer' | 'number' | 'boolean' | 'date' | 'datetime' | 'json' | 'any' }
  | {
      kind: 'file';
      /** It has nestjs-form-data's rules, which the browser can run. */
      checked?: true;
      /** In bytes. */
      minSize?: number;
      maxSize?: number;
    }
  | { kind: 'choice'; choices: Choice[] }
  | { kind: 'object'; model: string }
  | { kind: 'union'; discriminator: string; variants: Variant[] }
  | { kind: 'array'; items: ValueDescription; minItems?: number; maxItems?: number }
  | { kind: 'map'; items: ValueDescription }
);

export interface Choice {
  value: string | number | boolean;
  /** The enum member's name. */
  name?: string;
  label: string;
}

/** The model that applies when the discriminator has this value. */
export interface Variant extends Choice {
  model: string;
}

/**
 * Attributes for an `<input>` that block nothing that the server accepts. The names are React's, and `setAttribute`
 * takes them too.
 */
export interface InputAttributes {
  /** Absent for `text`. */
  type?: 'number' | 'checkbox' | 'date' | 'datetime-local' | 'password' | 'tel' | 'file';
  inputMode?: 'email' | 'url';
  required?: true;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  min?: number | string;
  max?: number | string;
  step?: number | 'any';
  accept?: string;
  multiple?: true;
}
