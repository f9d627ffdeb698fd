import { types } from 'node:util';
import { itemsOf } from '../../lift/analysis/contents.js';
import { isObject } from '../../lift/closure/known.js';
import { encodeValue } from '../../lift/encode-value.js';
import type { ObjectUse } from '../../lift/index.js';
import { NotPortable } from '../../lift/not-portable.js';
import { OPTION_NAMES, requireOwnOptions, withFilledDefaults } from '../../peers/built-in-options.js';
import { builtInArguments, type ValidatorObject } from '../../peers/built-in.js';
import type { ValidationMetadata } from '../../peers/validator-storage.js';
import { LENGTH_VARIANTS, messageKey } from '../../rules/stage.js';
import type { Rule } from '../../schema/document.js';
import { isPlainObject } from '../../schema/json.js';
import type { Value } from '../../schema/value.js';
import type { PropertyExporter } from '../property-exporter.js';
import { readMessage, withFunctionTexts } from './message.js';
import type { RuleReader } from './rule.js';

export function readBuiltIn(
  type: string,
  validator: ValidatorObject,
  metadata: ValidationMetadata,
  exporter: PropertyExporter,
): RuleReader {
  const { constraints, message } = metadata;
  const tested = builtInArguments(type, validator, constraints);
  // A message function runs after the test, and so finds the options as that has left them.
  const filled = tested.map((arg, index) => (index === 0 ? withFilledDefaults(type, validator, arg) : arg));
  const key = { type, each: metadata.each || undefined };
  const defaultFor = (args: object) => String(validator.defaultMessage?.(args) ?? '');

  function printsArgument(number: number): boolean {
    if (number > (constraints?.length ?? 0)) return false;
    const template = message || defaultFor({ constraints: [1, 2], value: 'x' });
    return typeof template !== 'string' || template.includes(`$constraint${number}`);
  }

  function readArguments(wording: ObjectUse | undefined): Value[] | undefined {
    const args = [...filled];
    if (filled[0] !== tested[0]) requireOwnOptions(constraints![0] as object, type, exporter.document.run.index);
    if (type === 'isInstance' && typeof args[0] === 'function') return [exporter.document.nameClass(args[0])];
    if (type === 'matches' && types.isRegExp(args[0]) && args[0].sticky && !args[0].global) {
      throw new NotPortable('has a sticky pattern, which remembers its last match between requests');
    }
    // Arguments that were left out are dropped, unless the message would print them.
    while (args.length > 0 && args.at(-1) === undefined && !printsArgument(args.length)) args.pop();

    const other = (value: object) => (typeof value === 'function' ? { $function: exporter.lift(value) } : undefined);
    const compares = comparedBy(type, args[0]);
    if (compares.length > 0 || type === 'arrayUnique')
      exporter.share({ compares, comparesValues: type === 'arrayUnique' });
    const keeps = (object: object, name: string) => {
      if (wording?.reads(object, name)) return true;
      if (type === 'isEnum' || !args.includes(object)) return !compares.includes(object);
      return !compares.includes(object) && OPTION_NAMES.has(name) && name in (tested[args.indexOf(object)] as object);
    };
    exporter.requireConstant([...(constraints ?? []), ...tested], keeps);
    return args.length > 0
      ? args.map((arg) => encodeValue(arg, { other, keeps, ordered: Boolean(wording) }))
      : undefined;
  }

  function readDefaultMessage(): Rule['message'] {
    if (exporter.document.dismissesDefaultMessages) return '';
    if (type === 'isLength') {
      // A value that is too short, one that is too long, and one that is neither.
      const texts = ['', 'xxx', 'x'].map((value) => defaultFor({ value, constraints: [1, 2] }));
      LENGTH_VARIANTS.forEach((variant, index) =>
        exporter.document.shareMessage(messageKey(key, variant), texts[index]!),
      );
      return undefined;
    }
    const template = defaultFor({ constraints });
    const worded = withFunctionTexts(template, constraints);
    return worded === template && type !== 'isInstance'
      ? exporter.document.shareMessage(messageKey(key), template)
      : worded;
  }

  function readCustomMessage(): Rule['message'] {
    const read = readMessage(
      message,
      constraints?.map((arg, index) => (isPlainObject(arg) ? filled[index] : arg)),
      exporter,
    );
    // The server prints the arguments in its metadata, which are not always those that it tests with.
    const printsOthers = constraints
      ? tested.length < constraints.length || typeof tested[0] !== typeof constraints[0]
      : tested.some((arg) => arg !== undefined);
    if (printsOthers && JSON.stringify(read).includes('constraint'))
      throw new NotPortable('names an argument that the server does not test with');
    return read;
  }

  return {
    verdict: (wording) => ({ args: readArguments(wording) }),
    data() {
      throw new NotPortable('is a built-in, which nothing but its arguments can hold back');
    },
    message: () => (message ? readCustomMessage() : readDefaultMessage()),
  };
}

/** The objects that a built-in compares a value with. It goes by identity, and reads none of their members. */
function comparedBy(type: string, argument: unknown): object[] {
  if (!isObject(argument)) return [];
  if (/^(equals|notEquals)$/.test(type)) return [argument];
  return /^(isEnum|is(Not)?In|array(Not)?Contains)$/.test(type) ? itemsOf(argument).filter(isObject) : [];
}
