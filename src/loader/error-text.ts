import { inspect } from 'node:util';

/** Every line of what was thrown and of its causes, without stacks. */
export function errorText(error: unknown, seen: unknown[] = []): string {
  if (!(error instanceof Error)) return typeof error === 'string' ? error : inspect(error);
  const causes = [...(error instanceof AggregateError ? error.errors : []), ...('cause' in error ? [error.cause] : [])];
  const texts = causes
    .filter((cause) => cause !== undefined && cause !== error && !seen.includes(cause))
    .map((cause) => `Caused by ${errorText(cause, [...seen, error])}`);
  return [Error.prototype.toString.call(error).trimEnd(), ...texts].join('\n');
}

export const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ');
