import { InvalidArgumentError, type Command } from 'commander';

export interface ProjectFlags {
  config?: string;
  models?: string[];
}

/** Adds a command that reads the project's config and models. */
export function projectCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .option('--config <file>', 'the config (default: rulecast.config.*)', filled)
    .option('--models <glob>', 'model files, in place of the config\'s "models"; may be repeated', repeated);
}

/** An unset shell variable gives an empty value, which as a path would mean the working folder. */
export function filled(text: string): string {
  if (!text.trim()) throw new InvalidArgumentError('It is empty. Give a value, or leave it out.');
  return text;
}

export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, filled(text)];

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}
