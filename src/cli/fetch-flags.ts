import { InvalidArgumentError, type Command } from 'commander';
import { isTimeout } from '../project/check-config.js';

/** Each `--header` as a name and a value. Commander's own refusal would print the value, which is likely a secret. */
export function headersFrom(lines: string[], command: Command): Record<string, string> {
  const split = (line: string) =>
    /^([^:\s]+):\s*(\S.*)$/s.exec(line)?.slice(1) ?? command.error('error: write each --header as "Name: value"');
  return Object.fromEntries(lines.map(split));
}

export function seconds(text: string): number {
  const value = Number(text);
  if (!isTimeout(value)) throw new InvalidArgumentError('Give a number of seconds, such as 10.');
  return value;
}
