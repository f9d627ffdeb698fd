import { fork } from 'node:child_process';
import { inThisPackage } from '../../files/own-files.js';
import type { ProjectOptions } from '../settings.js';
import type { Shift } from './shift.js';

export interface StartRequest {
  options: ProjectOptions;
  /** The files that the first start went on without. */
  failed: string[];
  shift: Shift;
}

export type StartAnswer = { parts: [place: string, json: string][] } | { error: string };

/** Loads and exports the models in a new process, where packages load anew too. What they print is dropped. */
export function startAgain(request: StartRequest, environment: NodeJS.ProcessEnv): Promise<StartAnswer> {
  return new Promise((settle) => {
    const child = fork(inThisPackage('dist/esm/project/starts/start-main.js'), {
      env: { ...environment, ...request.shift.place },
      execArgv: [],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    let answer: StartAnswer | undefined;
    // A model may send messages of its own.
    child.on('message', (message: { rulecastStart?: StartAnswer } | null) => (answer ??= message?.rulecastStart));
    child.on('error', ({ message }) => settle({ error: message }));
    child.on('close', (code, signal) =>
      settle(answer ?? { error: `It ended early (${signal ?? `exit code ${code}`}).` }),
    );
    child.send(request);
  });
}
