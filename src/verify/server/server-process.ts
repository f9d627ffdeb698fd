import { fork, type ChildProcess } from 'node:child_process';
import { inThisPackage } from '../../files/own-files.js';
import { RulecastError } from '../../schema/error.js';
import type { Compilation } from '../build/build.js';
import type { BuiltServer, ModelPlace } from './built-server.js';
import type { ServerSide, Setup } from './model-server.js';
import type { NestPackage } from './nest-pipe.js';
import { withClassNames } from './target-maps.js';

export interface Call {
  method: keyof BuiltServer;
  args: unknown[];
}

export type Reply = { result: unknown } | { error: string };

type ResultOf<M extends keyof BuiltServer> = Awaited<ReturnType<BuiltServer[M]>>;

const LOAD_SECONDS = 60;

/** A `BuiltServer` in a process of its own, where it shares no module and no state with the export. */
export class ServerProcess {
  private readonly child: ChildProcess;
  private waiting: ((reply: Reply) => void) | undefined;
  private ended: Reply | undefined;

  constructor(private readonly nest: NestPackage | undefined) {
    this.child = fork(inThisPackage('dist/esm/verify/server/server-main.js'), {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    this.child.on('message', (reply: Reply) => this.waiting?.(reply));
    this.child.on('error', ({ message }) => this.end(`failed: ${message}`));
    this.child.on('exit', (code, signal) => this.end(`ended early (${signal ?? `exit code ${code}`})`));
  }

  async load(build: Compilation, sources: string[], places: ModelPlace[]): Promise<void> {
    const timer = setTimeout(() => this.end(`did not load it in ${LOAD_SECONDS} seconds`), LOAD_SECONDS * 1000);
    await this.call('load', build, sources, places, this.nest).finally(() => clearTimeout(timer));
  }

  /** Turns to one model, until the next call. */
  async choose(setup: Setup): Promise<ServerSide> {
    return {
      hasPipe: this.nest !== undefined,
      outlines: await this.call('choose', withClassNames(setup)),
      ask: (question) => this.call('ask', question),
    };
  }

  close(): void {
    this.child.kill('SIGKILL');
  }

  private end(cause: string): void {
    this.ended ??= { error: `The process that runs the build ${cause}.` };
    this.waiting?.(this.ended);
  }

  private async call<M extends keyof BuiltServer>(
    method: M,
    ...args: Parameters<BuiltServer[M]>
  ): Promise<ResultOf<M>> {
    const reply =
      this.ended ??
      (await new Promise<Reply>((resolve) => {
        this.waiting = resolve;
        this.child.send({ method, args } satisfies Call);
      }));
    if ('error' in reply) throw new RulecastError(reply.error);
    return reply.result as ResultOf<M>;
  }
}
