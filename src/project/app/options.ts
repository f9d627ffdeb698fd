// The options of a pipe that decide verdicts, in one flat form that can be compared.
import { isDeepStrictEqual } from 'node:util';
import type { PipelineOptions } from '../../peers/options.js';

/** Each option under its name in the config, with its default in NestJS's pipe. */
export const DEFAULTS = {
  'validation.whitelist': false,
  'validation.forbidNonWhitelisted': false,
  'validation.forbidUnknownValues': false,
  'validation.skipMissingProperties': false,
  'validation.skipNullProperties': false,
  'validation.skipUndefinedProperties': false,
  'validation.stopAtFirstError': false,
  'validation.dismissDefaultMessages': false,
  'validation.groups': [],
  'validation.strictGroups': false,
  'validation.always': false,
  'transform.enableImplicitConversion': false,
  'transform.excludeExtraneousValues': false,
  'transform.exposeDefaultValues': false,
  'transform.exposeUnsetFields': true,
  'transform.ignoreDecorators': false,
  'transform.strategy': 'exposeAll',
  'transform.groups': [],
  'transform.excludePrefixes': [],
  'transform.version': undefined,
  'transform.targetMaps': [],
};

export type OptionName = keyof typeof DEFAULTS;
export const OPTION_NAMES = Object.keys(DEFAULTS) as OptionName[];

/** An option that is absent is not known. */
export type Options = Partial<Record<OptionName, unknown>>;

export const partsOf = (name: OptionName) => name.split('.') as [keyof PipelineOptions, string];

export function normalised(name: OptionName, value: unknown): unknown {
  if (value === undefined || value === null) return DEFAULTS[name];
  if (Array.isArray(value)) return [...new Set(value)].sort();
  return typeof DEFAULTS[name] === 'boolean' ? Boolean(value) : value;
}

export function optionIn(options: PipelineOptions | undefined, name: OptionName): unknown {
  const [part, key] = partsOf(name);
  return Reflect.get(options?.[part] ?? {}, key);
}

/** The options that a config spells out. */
export function statedIn(options: PipelineOptions | undefined): Options {
  const stated = OPTION_NAMES.filter((name) => optionIn(options, name) !== undefined);
  return Object.fromEntries(stated.map((name) => [name, normalised(name, optionIn(options, name))]));
}

export function flattened(options: PipelineOptions): Options {
  // That is class-validator's own default, which the preset turns off.
  return { ...DEFAULTS, 'validation.forbidUnknownValues': true, ...statedIn(options) };
}

/** The options that both know, and that differ. */
export function differences(a: Options, b: Options): OptionName[] {
  return OPTION_NAMES.filter((name) => name in a && name in b && !isDeepStrictEqual(a[name], b[name]));
}

/** What a config says to turn `base` into `wanted`. */
export function changesFrom(base: Options, wanted: Options): PipelineOptions {
  const changes: Record<string, Record<string, unknown>> = {};
  for (const name of differences(base, wanted)) {
    const [part, key] = partsOf(name);
    (changes[part] ??= {})[key] = wanted[name];
  }
  return changes;
}

/**
 * The options that refuse what either of two pipes refuses, when one runs after the other. The first decides the
 * wording and the conversions, and hides from the second the keys that it strips.
 */
export function inSequence(first: Options, second: Options): Options {
  const both = { ...first };
  const skips = (options: Options, kind: 'Null' | 'Undefined') =>
    Boolean(options['validation.skipMissingProperties'] || options[`validation.skip${kind}Properties`]);
  const take = (name: OptionName, value = second[name]) => (name in second ? (both[name] = value) : delete both[name]);

  if (first['validation.whitelist'] === false && second['validation.whitelist'] !== false) {
    take('validation.whitelist');
    take('validation.forbidNonWhitelisted');
  }
  if (first['validation.forbidUnknownValues'] === false) take('validation.forbidUnknownValues');
  if ((['Null', 'Undefined'] as const).some((kind) => skips(first, kind) && !skips(second, kind))) {
    take('validation.skipMissingProperties', false);
    for (const kind of ['Null', 'Undefined'] as const)
      take(`validation.skip${kind}Properties`, skips(first, kind) && skips(second, kind));
  }
  return both;
}
