import type { I18nOptions } from '../peers/nestjs-i18n.js';
import type { PipelineOptions, ValidationOptions } from '../peers/options.js';
import type { Dialect } from '../schema/document.js';
import type { Diagnostic } from './report.js';

/** How the server validates, and what it keeps to itself. */
export interface ServerOptions extends PipelineOptions {
  /** `'nest'` starts from the defaults of NestJS's `ValidationPipe`. Default: class-validator's own. */
  preset?: 'nest';
  /** Options for single models, by name, laid over the general ones. */
  overrides?: Record<string, PipelineOptions>;
  /** Rules to withhold, each as `Model.property` or `Model.property.ruleType`. `*` stands for any model or property. */
  serverOnly?: string[];
  /** Environment variables that are public and the same on the server, so that their values may cross. Default: none. */
  allowEnv?: string[];
  /** Packages that are pure, so that functions which call them run in the browser and import them there. Default: none. */
  libraries?: string[];
  /** With `false`, doc comments and GraphQL descriptions stay out of schemas and types. Default: `true`. */
  comments?: boolean;
  /** Where the translation files of nestjs-i18n are. Default: `src/i18n`, with English as the fallback. */
  i18n?: I18nOptions;
}

export const SERVER_KEYS = [
  'preset',
  'validation',
  'transform',
  'overrides',
  'serverOnly',
  'allowEnv',
  'libraries',
  'comments',
  'i18n',
] as const;

/** The server's options alone, out of a config or a router's options. */
export function serverOptionsOf(options: ServerOptions): ServerOptions {
  return Object.fromEntries(SERVER_KEYS.map((key) => [key, options[key]]));
}

export interface ExportOptions extends ServerOptions {
  /** Default: the class's name. */
  name?: string;
  /** Default: `'draft-07'`. */
  dialect?: Dialect;
  /** The validation groups that the schema describes. Default: `validation.groups`. */
  groups?: string[];
  /** Receives each warning. Default: Node's `process.emitWarning`. */
  onWarning?: (warning: Diagnostic) => void;
}

/** What the server passes to `plainToInstance()` and `validate()` for the model of this name. */
export function pipelineOptions(name: string, options: ServerOptions): PipelineOptions {
  const override = options.overrides && Object.hasOwn(options.overrides, name) ? options.overrides[name] : undefined;
  const preset = options.preset === 'nest' ? { forbidUnknownValues: false } : undefined;
  const validation = [preset, options.validation, override?.validation].filter(Boolean);
  return {
    // Early class-validator 0.14 tells no options from empty ones.
    validation: validation.length > 0 ? (Object.assign({}, ...validation) as ValidationOptions) : undefined,
    transform: { ...options.transform, ...override?.transform },
  };
}
