import { constantText, mentionedNames } from '../../expression/inspect.js';
import type { LiftContext } from '../../lift/index.js';
import { NotPortable } from '../../lift/not-portable.js';
import { builtMessage } from '../../peers/built-in.js';
import type { ValidationMetadata } from '../../peers/validator-storage.js';
import { messageKey } from '../../rules/stage.js';
import type { Rule } from '../../schema/document.js';
import type { PropertyExporter } from '../property-exporter.js';

/** A message given as text or as a function. */
export function readMessage(
  message: unknown,
  constraints: unknown[] | undefined,
  exporter: PropertyExporter,
  context?: LiftContext,
): Rule['message'] {
  if (typeof message !== 'function') return withFunctionTexts(typeof message === 'string' ? message : '', constraints);

  const built = builtMessage(message);
  const given = [{ constraints }];
  const lifted = built
    ? exporter.lift(built.wording, { bound: [built.eachPrefix], given })
    : exporter.lift(message, { ...context, given });
  const text = constantText(lifted);
  if (text !== undefined) return withFunctionTexts(text, constraints);

  const mayPrintConstraints = mentionedNames(lifted).some(
    (name) => name === 'constraints' || name.includes('$constraint'),
  );
  if (mayPrintConstraints && constraints?.some((constraint) => typeof constraint === 'function')) {
    throw new NotPortable('may print a function that the rule takes as an argument');
  }
  return { lifted };
}

/** The server prints a function argument's source, which the browser does not have. So that part is filled in now. */
export function withFunctionTexts(template: string, constraints: unknown[] = []): string {
  return constraints.reduce<string>(
    (text, constraint, index) =>
      typeof constraint === 'function' ? text.replaceAll(`$constraint${index + 1}`, String(constraint)) : text,
    template,
  );
}

export function readNestedMessage(
  { type, message, each }: ValidationMetadata,
  exporter: PropertyExporter,
): Rule['message'] {
  if (typeof message === 'string' && /^(each value in )?nested property \$property must be/.test(message)) {
    return exporter.document.shareMessage(messageKey({ type, each: each || undefined }), message);
  }
  const read = readMessage(message, undefined, exporter);
  if (typeof read === 'object' && 'lifted' in read && mentionedNames(read.lifted).includes('object')) {
    throw new NotPortable('reads `object`, which for a nested rule is the class itself');
  }
  return read;
}
