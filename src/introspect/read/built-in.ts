import { types } from 'node:util';
import { encodeValue } from '../../lift/encode-value.js';
import { NotPortable } from '../../lift/not-portable.js';
import { builtInArguments, type ValidatorObject } from '../../peers/built-in.js';
import type { ValidationMetadata } from '../../peers/validator-storage.js';
import { LENGTH_VARIANTS, messageKey } from '../../rules/stage.js';
import type { Rule } from '../../schema/document.js';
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
  const key = { type, each: metadata.each || undefined };
  const defaultFor = (args: object) => String(validator.defaultMessage?.(args) ?? '');

  function readArguments(): Value[] | undefined {
    const args = [...tested];
    if (type === 'isInstance' && typeof args[0] === 'function') return [exporter.document.nameClass(args[0])];
    if (type === 'matches' && types.isRegExp(args[0]) && args[0].sticky && !args[0].global) {
      throw new NotPortable('has a sticky pattern, which remembers its last match between requests');
    }
    // Arguments that were left out are dropped, unless the message would print them.
    const template = message || defaultFor({ constraints: [1, 2], value: 'x' });
    const isPrinted = () =>
      args.length <= (constraints?.length ?? 0) &&
      (typeof template !== 'string' || template.includes(`$constraint${args.length}`));
    while (args.length > 0 && args.at(-1) === undefined && !isPrinted()) args.pop();

    const other = (value: object) => (typeof value === 'function' ? { $function: exporter.lift(value) } : undefined);
    return args.length > 0 ? args.map((arg) => encodeValue(arg, { other })) : undefined;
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
    const filled = withFunctionTexts(template, constraints);
    return filled === template && type !== 'isInstance'
      ? exporter.document.shareMessage(messageKey(key), template)
      : filled;
  }

  function readCustomMessage(): Rule['message'] {
    const read = readMessage(message, constraints, exporter);
    // The server prints the arguments in its metadata, which are not always those that it tests with.
    const printsOthers = constraints
      ? tested.length < constraints.length || typeof tested[0] !== typeof constraints[0]
      : tested.some((arg) => arg !== undefined);
    if (printsOthers && JSON.stringify(read).includes('constraint'))
      throw new NotPortable('names an argument that the server does not test with');
    return read;
  }

  return {
    verdict: () => ({ args: readArguments() }),
    data() {
      throw new NotPortable('is a built-in, which nothing but its arguments can hold back');
    },
    message: () => (message ? readCustomMessage() : readDefaultMessage()),
  };
}
