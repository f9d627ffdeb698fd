import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Change } from '../files/output.js';
import { inThisPackage } from '../files/own-files.js';
import { readSchema } from '../keywords/read.js';
import type { Schema } from '../schema/document.js';
import { RulecastError } from '../schema/error.js';

/** The titles of all schemas come first, and then each one's document as JSON, which crosses quicker than an object. */
export type Request = string[] | string;

export type Answer = { changes: Change[] } | { refusal: string };

/** Generates modules on a second core. It loads while the models do, and prints one model while the next is exported. */
export class CodegenThread {
  private readonly worker: Worker;
  private readonly outcome: Promise<Answer | Error>;

  /** For a process that ends after one run, since it may change a setting of V8's. */
  constructor(folder: string) {
    // V8 optimises on a core of its own. With none to spare, that takes more time from the two threads than it saves.
    if (availableParallelism() <= 2) setFlagsFromString('--no-opt');
    const main = inThisPackage('dist/esm/generate/codegen-thread-main.js');
    this.worker = new Worker(main, { workerData: folder, execArgv: [] });
    this.outcome = new Promise((settle) => this.worker.once('message', settle).once('error', settle));
    // The thread alone must not keep a model's top-level await waiting.
    this.worker.unref();
  }

  /** Names the schemas to come. */
  expect(titles: string[]): void {
    this.worker.postMessage(titles satisfies Request);
  }

  add(schema: Schema): void {
    // Reading it on this side evens out the two threads' work.
    const document = readSchema(schema, `The schema ${JSON.stringify(schema.title)}`);
    this.worker.postMessage(JSON.stringify(document) satisfies Request);
  }

  /** What has to change in the folder, once every expected schema has been added. */
  async changes(): Promise<Change[]> {
    this.worker.ref();
    const outcome = await this.outcome;
    void this.worker.terminate();
    if ('changes' in outcome) return outcome.changes;
    throw 'refusal' in outcome ? new RulecastError(outcome.refusal) : outcome;
  }
}
