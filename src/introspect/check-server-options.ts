import { isBuiltin } from 'node:module';
import { isPackageName } from '../expression/imports.js';
import { RulecastError } from '../schema/error.js';
import {
  anyObject,
  flag,
  listOf,
  Mismatch,
  objectOf,
  oneOf,
  recordOf,
  satisfying,
  text,
  texts,
  type Expect,
} from '../schema/expect.js';
import { chooseFrom } from '../schema/suggest.js';
import { serverOptionsOf, type ServerOptions } from './options.js';

const flags = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, flag]));

const validation = objectOf({
  groups: texts,
  ...flags('always strictGroups skipMissingProperties skipNullProperties skipUndefinedProperties stopAtFirstError'),
  ...flags('whitelist forbidNonWhitelisted forbidUnknownValues dismissDefaultMessages enableDebugMessages'),
  validationError: anyObject,
});

const transform = objectOf({
  strategy: oneOf('excludeAll', 'exposeAll'),
  groups: texts,
  version: satisfying(Number.isFinite, 'a number'),
  excludePrefixes: texts,
  targetMaps: listOf(anyObject),
  ...flags('excludeExtraneousValues ignoreDecorators enableImplicitConversion enableCircularCheck'),
  ...flags('exposeDefaultValues exposeUnsetFields'),
});

const serverOnlyEntry = satisfying(
  (entry) => typeof entry === 'string' && /^[^.]+\..+$/.test(entry),
  '"Model.property" or "Model.property.ruleType"',
);

const packageName = satisfying(
  (entry) => isPackageName(entry) && !isBuiltin(entry),
  'the name of an installed package, such as "date-fns" or "date-fns/locale"',
);

const serverOptions = objectOf({
  preset: oneOf('nest'),
  validation,
  transform,
  overrides: recordOf(objectOf({ validation, transform })),
  serverOnly: listOf(serverOnlyEntry),
  allowEnv: texts,
  libraries: listOf(packageName),
  comments: flag,
  i18n: objectOf({ path: text, fallbackLanguage: text }),
});

const PIPE_OPTIONS = [
  'transform',
  'transformOptions',
  'exceptionFactory',
  'errorHttpStatusCode',
  'disableErrorMessages',
];

/** Refuses a misspelt or mistyped option, which would otherwise change verdicts in silence. Other keys are the caller's. */
export function checkServerOptions(options: ServerOptions, where: string): void {
  const pipeOption = PIPE_OPTIONS.find((key) => key in Object(options.validation));
  if (pipeOption) {
    throw new RulecastError(
      `${where}: validation.${pipeOption} is an option of NestJS's pipe, and not of validate(). ` +
        'Remove it, set preset to "nest", and put the pipe\'s transformOptions in transform.',
    );
  }
  requireShape(serverOptionsOf(options), serverOptions, where);
}

/** Checks something that a person typed, and suggests the key that they meant. */
export function requireShape(value: unknown, expect: Expect, where: string, at = ''): void {
  try {
    expect(value, at);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    const mend = error.unknown ? chooseFrom(error.unknown.key, error.unknown.known) : '';
    throw new RulecastError(`${where}: ${error.at} ${error.message}.${mend}`);
  }
}
