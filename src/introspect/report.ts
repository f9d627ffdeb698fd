import type { Schema } from '../schema/document.js';

/** Something about a model that its author should know. */
export interface Diagnostic {
  /** The kind of finding. It stays the same from release to release. */
  code:
    | 'nested-without-type'
    | 'nested-without-presence'
    | 'unchecked-model'
    | 'each-without-array'
    | 'lost-inherited-rules'
    | 'inherited-optional'
    | 'implicit-boolean'
    | 'date-without-type'
    | 'undecorated-field'
    | 'unreadable-field'
    | 'missing-metadata'
    | 'missing-library'
    | 'missing-translation'
    | 'always-throws'
    | 'environment-value'
    | 'public-arguments'
    | 'unregistered-constraint'
    | 'unknown-server-only'
    | 'package-versions'
    | 'pipe-options'
    | 'project';
  /** `Model` or `Model.property`. */
  subject: string;
  /** What is wrong, as a sentence. */
  cause: string;
  /** What to do about it, as a sentence. */
  mend: string;
  file?: string;
}

/** Where one rule, condition, transform or default runs. */
export interface Placement {
  /** The rule's type, or `transform`, `default`, `getter`, `setter` or `method`. */
  type: string;
  /** Why only the server can decide, worded to follow "deferred because it". Absent when the browser decides. */
  reason?: string;
  /** The project asked for this with `@ServerOnly` or `serverOnly`. */
  withheld?: true;
  /** It crossed, but waits for something else that is deferred or withheld, which the reason names. */
  indirect?: true;
  /** Each value that a lifted function took from outside itself, by the name that the source gives it. */
  captured: { name: string; value: string }[];
}

export interface FieldReport {
  /** The model that holds the field: the exported one, or one nested in it. */
  model: string;
  /** The wire name. */
  field: string;
  placements: Placement[];
  /** Every other value of the field's that the schema holds. Absent where there is none. */
  published?: Published[];
}

export interface Published {
  /** What the value is, such as `arguments`, `message`, `literals`, `default` or a hint's name. */
  name: string;
  value: string;
  /** The type of the rule or function that it belongs to. */
  of?: string;
}

export interface ExportedModel {
  name: string;
  schema: Schema;
  fields: FieldReport[];
  /** What is published without a rule: each class's comment, as the field `(class)`, and its other properties. */
  declarations: FieldReport[];
  warnings: Diagnostic[];
}
