import { fork } from 'node:child_process';
import { resolve } from 'node:path';
import { inThisPackage } from '../files/own-files.js';
import { forwardSlashes, isFolder } from '../files/paths.js';
import { requireChildProcesses } from '../files/permissions.js';
import type { ModelGlobs } from '../project/model-files.js';
import { RulecastError } from '../schema/error.js';
import { checkGenerateOptions } from './check-generate-options.js';
import type { GenerateOptions, GenerateResult } from './generate.js';

/** How a run ended, and what it depended on. */
export type Outcome = ({ result: GenerateResult } | { error: string }) & { inputs: string[]; globs?: ModelGlobs };

/**
 * Generates in a process of its own, since class-validator's storage is global and a model may leave anything running.
 * After `stop`, it still waits for that process, which may be renaming files.
 */
export async function generateInChild(options: GenerateOptions, stop?: AbortSignal): Promise<Outcome> {
  checkGenerateOptions(options);
  requireChildProcesses();
  const cwd = resolve(forwardSlashes(options.cwd ?? '.'));
  if (!isFolder(cwd)) throw new RulecastError(`The folder ${cwd} does not exist. Correct "cwd".`);
  if ([options, ...Object.values(options.overrides ?? {})].some(({ transform }) => transform?.targetMaps)) {
    throw new RulecastError(
      '"targetMaps" holds classes, which cannot be passed as options. Set it in rulecast.config.ts.',
    );
  }

  return new Promise((settle) => {
    const fail = (cause: string) => settle({ error: `The process that loads the models ${cause}.`, inputs: [] });
    const child = fork(inThisPackage('dist/esm/generate/child-main.js'), {
      cwd,
      execArgv: [],
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    // Windows can only end a process by force. Its console sends Ctrl-C to the child as well.
    const terminate = () => process.platform !== 'win32' && child.kill('SIGTERM');
    stop?.addEventListener('abort', terminate);
    let outcome: Outcome | undefined;
    // A model may send messages of its own, such as PM2's "ready".
    child.on('message', (message: { rulecast?: Outcome } | null) => (outcome ??= message?.rulecast));
    child.on('error', ({ message }) => fail(`failed: ${message}`));
    child.on('close', (code, signal) => {
      stop?.removeEventListener('abort', terminate);
      if (outcome) settle(outcome);
      else fail(`ended early (${signal ?? `exit code ${code}`}). Anything that it printed is on standard error`);
    });
    child.send({ ...options, cwd, remote: undefined });
  });
}
