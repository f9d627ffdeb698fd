import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { inThisPackage } from '../files/own-files.js';
import { describeFailure } from '../generate/failure.js';
import { addDiff } from './diff.js';
import { addExplain } from './explain.js';
import { addGenerate } from './generate.js';
import { addInit } from './init.js';
import { addServe } from './serve.js';
import { exitWith, printError, printJson } from './terminal.js';
import { addVerify } from './verify.js';

/** Each adds one command, and imports what the command needs only when it runs. */
const COMMANDS = [addInit, addGenerate, addServe, addExplain, addVerify, addDiff];

export async function run(argv: string[]): Promise<void> {
  const { version, description } = JSON.parse(readFileSync(inThisPackage('package.json'), 'utf8'));
  const program = new Command('rulecast').description(description).version(version).exitOverride();
  for (const add of COMMANDS) add(program);
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', () => undefined);
  try {
    await program.parseAsync(argv);
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) return exitWith(error.exitCode === 0 ? 0 : 2);
    const message = describeFailure(error);
    printError(message);
    if (program.commands.some((command) => command.opts().json)) printJson({ ok: false, error: message });
    return exitWith(1);
  }
}
