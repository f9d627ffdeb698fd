import type { DeclaredType } from './declared-type.js';
import type { Json } from './json.js';
import type { Value } from './value.js';

/** The version of the `x-` keywords. A reader refuses a higher one. */
export const FORMAT = 1;

export type Dialect = 'draft-07' | '2020-12';

/** A JSON Schema as Rulecast writes it. */
export interface Schema {
  $schema: string;
  title: string;
  [keyword: string]: Json;
}

/** The exact layer of a schema: all that a validator needs, without the standard keywords derived from it. */
export interface Document {
  /** The model that the schema is named after, then every model that it reaches. */
  models: [Model, ...Model[]];
  validation: ValidationSettings;
  transform: TransformSettings;
  /** Default messages from the server's class-validator, by `messageKey`. */
  messages: Record<string, string>;
  /** The server's version of each package that a verdict here depends on. */
  packages?: Record<string, string>;
}

/** The options of `validate()` that are left to apply at run time. */
export interface ValidationSettings {
  /** The groups that apply when the caller names none. */
  groups?: string[];
  always?: true;
  strictGroups?: true;
  skipUndefinedProperties?: true;
  skipNullProperties?: true;
  whitelist?: true;
  forbidNonWhitelisted?: true;
  /** With `'withGroups'`, only in a call that names groups. */
  forbidUnknownValues?: true | 'withGroups';
  stopAtFirstError?: true;
}

/** The options of `plainToInstance()` that are left to apply at run time. The rest are resolved into each recipe. */
export interface TransformSettings {
  excludePrefixes?: string[];
  exposeDefaultValues?: true;
  /** `exposeUnsetFields: false`. */
  skipUnsetFields?: true;
  /** `strategy: 'excludeAll'`, which also empties objects that have no class. */
  excludeAll?: true;
  excludeExtraneousValues?: true;
}

/** What a doc comment says. */
export interface Documentation {
  description?: string;
  deprecated?: true;
  /** What to do instead. */
  deprecationReason?: string;
}

export interface Model extends Documentation {
  /** A valid identifier, unique in the document. */
  name: string;
  /** What `$target` prints. */
  className: string;
  /** In declaration order, a parent's first. */
  fields: Field[];
  /** Field keys in the order that the server takes them. A key recurs where groups can move it: see `Rule.turn`. */
  sequence: string[];
  recipe: Recipe;
  /** The declared properties that have no rule and that the server keeps. Only the model's type has them. */
  unruled?: Field[];
}

/** What else is known of a field. Facts shape types and forms, never a verdict, so a reader skips those it lacks. */
export interface FieldFacts extends Omit<Documentation, 'description'> {
  /** Its type in the source, where that says more than the rules. */
  type?: DeclaredType;
  /** It is optional only through NestJS's `PartialType`, so whatever stores it is unlikely to take `null`. */
  partial?: true;
  /** The types of its rules that are nestjs-form-data's, and not the project's own under the same names. */
  fileRules?: string[];
  /** Those of `fileRules` that were given a message. The others have the package's, which a catalogue may replace. */
  rewordedFileRules?: string[];
  /** Swagger has it as a list of files, whatever its declared type. */
  severalFiles?: true;
  /** For its rules whose messages are keys of nestjs-i18n. */
  translations?: Translation[];
}

/** The texts around each place where a message shows the value. Most messages are one text. */
export type Sentence = string[];

/** What a rule of this type says, and the same in each of the app's languages. */
export interface Translation {
  type: string;
  says: Sentence;
  languages: Record<string, Sentence>;
}

/** A class property that carries rules. */
export interface Field extends FieldFacts {
  /** Its key in `properties`: the wire name, unless another field has taken that. */
  key: string;
  /** Its name in JSON, in forms and in issue paths. */
  wire: string;
  /** Its name on the class. */
  property: string;
  /** In the order that the server runs them. */
  rules: Rule[];
  /** The property's outline, where the rules leave it open. It shapes types and forms, never a verdict. */
  declared?: 'string' | 'number' | 'boolean' | 'array' | 'object';
  hints?: FieldHints;
}

/** What `@Field`, `@ApiProperty` and comments say about a field. Hints never change a verdict. */
export interface FieldHints {
  /** The label. */
  title?: string;
  /** Help text. */
  description?: string;
  placeholder?: string;
  /** The kind of input to render, such as `textarea`, `password` or `radio`. `file` makes it a file field. */
  widget?: string;
  /** The HTML `autocomplete` token. */
  autocomplete?: string;
  readOnly?: boolean;
  example?: Json;
  /** Labels for an enum's choices, by member name or by value. */
  labels?: Record<string, string>;
}

/** A function as an expression tree: see `expression/`. */
export type Lifted = Json;

/** A function that either crossed or stayed on the server. */
export type Callback = { lifted: Lifted } | { server: true };

export interface Rule {
  /** The key in the server's `error.constraints`, or one of the directives in `rules/stage.ts`. */
  type: string;
  /** The project's own rule, even where `type` is a built-in's. */
  custom?: true;
  /** The decorator's constraints. */
  args?: Value[];
  each?: true;
  groups?: string[];
  always?: boolean;
  /** Absent where the default in `Document.messages` applies. */
  message?: string | Callback;
  context?: Value;
  /** A custom rule's `(value, args) => boolean`, or a condition's `(object, value) => boolean`. */
  test?: Lifted;
  /** The rule's own `validateIf` option. */
  validateIf?: Callback;
  /** Only the server can decide this rule. */
  server?: true;
  /** The project asked for the rule to stay on the server. */
  withheld?: true;
  /** The server adds this rule's issue last, so it never stops another rule. */
  async?: true;
  /** From a parent class: it yields to an active rule of the same stage that is not. */
  inherited?: true;
  /** Which mention of the field in `Model.sequence` registers this rule. 0 when absent. */
  turn?: number;
}

/** How `plainToInstance()` turns JSON into an instance of a model. Every name is a property's unless it says wire. */
export interface Recipe {
  /** The constructor throws, or class-validator does on any instance. */
  throws?: true;
  /** Own properties of a new instance, in order. One without a value has one that only the server knows. */
  initial?: ([property: string, value: Value] | [property: string])[];
  renames?: [wire: string, property: string][];
  /** Wire names that are read even when the input lacks them. */
  exposed?: string[];
  /** Nothing but `exposed` is read. */
  closed?: true;
  /** Wire names that are never read. */
  excluded?: string[];
  conversions?: Conversion[];
  members?: Member[];
  /** The classes named by `isInstance` rules that this model is or extends. */
  classes?: string[];
}

/**
 * What a value is converted to. `opaque` is a class that only the server has, which leaves primitives alone; with
 * `server`, nothing is known.
 */
export type BuiltInType = 'string' | 'number' | 'boolean' | 'date' | 'object' | 'array' | 'set' | 'map';
export type TargetType = BuiltInType | 'opaque' | 'server' | { model: string };

export interface Conversion {
  property: string;
  type?: TargetType;
  /** The `opaque` class is a library's, whose constructor throws when the server calls it for an object. */
  throws?: true;
  /** The declared type beside `@Type`. With `none`, it cannot be constructed, and the server throws on an array. */
  collection?: 'set' | 'map' | 'none';
  discriminator?: Discriminator;
  /** `@Transform` functions, `({ value, key, obj }) => value`, in the order that they run. */
  transforms?: Callback[];
}

export interface Discriminator {
  /** A wire name. */
  property: string;
  keep?: true;
  variants: { name: Value; model: string }[];
}

/** Something on the class's prototype. Its functions read the instance as `this`. */
export interface Member {
  name: string;
  method?: Callback;
  get?: Callback;
  set?: Callback;
  /** Declared by a parent class, where class-transformer does not look for getters. */
  inherited?: true;
}
