import { decoratedClasses } from '../../peers/interception.js';
import type { ModelClass, PipelineOptions } from '../../peers/options.js';
import { nestPipeline, plainPipeline, type PipeClass, type PublicPipeline } from '../../peers/pipeline-public.js';
import { TransformerMetadata } from '../../peers/transformer-storage.js';
import { RulecastError } from '../../schema/error.js';
import { copyOf } from '../../schema/json.js';
import { findingsOf, thrown, type Verdict } from '../agreement.js';
import type { Body } from '../drafter.js';
import type { Clearance } from './clearance.js';
import { classesFor } from './counterparts.js';
import { outlineOf, type Outline } from './outline.js';
import { StandIns } from './stand-ins.js';

/** How to run one model. */
export interface Setup {
  name: string;
  options: PipelineOptions;
  /** The options that the config itself gives, without the preset's guess at the defaults of NestJS's pipe. */
  pipeOptions: PipelineOptions;
  clearances: Clearance[];
  runDeferred: boolean;
}

export interface Question {
  inputs: Body[];
  groups: string[] | undefined;
  /** Calls `validate()` even where there is a pipe. */
  withoutPipe?: boolean;
}

/** The verdict on one input. Where a stand-in had a say, the verdict when all of them refuse follows. */
export type Answer = [Verdict] | [accepting: Verdict, refusing: Verdict];

/** The server's side of one model, in this process or in another. */
export interface ServerSide {
  readonly hasPipe: boolean;
  /** Those of the document's classes that this side has, by their place in it. */
  readonly outlines: Map<number, Outline>;
  ask(question: Question): Promise<Answer[]>;
}

const PATIENCE_SECONDS = 30;

/** Runs a class of this process through the project's own packages. Call `close` before the next one is made. */
export class ModelServer implements ServerSide {
  readonly hasPipe: boolean;
  readonly outlines: Map<number, Outline>;
  private readonly name: string;
  private readonly plain: PublicPipeline;
  private readonly piped: PublicPipeline | undefined;
  private readonly standIns: StandIns | undefined;

  constructor(model: ModelClass, { name, options, pipeOptions, clearances, runDeferred }: Setup, Pipe?: PipeClass) {
    const transformer = new TransformerMetadata(model, options.transform ?? {});
    const classes = [...classesFor(clearances, model, transformer, decoratedClasses(model))];
    const cleared = new Map(classes.map(([place, type]) => [type, clearances[place]!]));
    this.name = name;
    this.hasPipe = Pipe !== undefined;
    this.outlines = new Map(classes.map(([place, type]) => [place, outlineOf(type, transformer)]));
    this.plain = plainPipeline(model, options);
    this.piped = Pipe && nestPipeline(Pipe, model, pipeOptions);
    this.standIns = runDeferred ? undefined : new StandIns(model, cleared, transformer);
  }

  async ask({ inputs, groups, withoutPipe }: Question): Promise<Answer[]> {
    const pipeline = (!withoutPipe && this.piped) || this.plain;
    const answers: Answer[] = [];
    for (const input of inputs) {
      const run = () =>
        pipeline(copyOf(input) as Body, groups).then(
          (issues): Verdict => ({ issues: findingsOf(issues), deferred: [] }),
          thrown,
        );
      answers.push(await this.patiently(input, this.answer(run)));
    }
    return answers;
  }

  close(): void {
    this.standIns?.remove();
  }

  private async answer(run: () => Promise<Verdict>): Promise<Answer> {
    const { standIns } = this;
    const before = standIns?.answers;
    const accepting = await run();
    if (!standIns || standIns.answers === before) return [accepting];
    // Only a refusal shows whether the browser defers everything that it should.
    standIns.accepts = false;
    return [accepting, await run().finally(() => (standIns.accepts = true))];
  }

  private patiently<T>(input: Body, answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        const cause = `the server's rules gave no answer in ${PATIENCE_SECONDS} seconds for ${JSON.stringify(input)}`;
        reject(new RulecastError(`${this.name}: ${cause}. Start what they wait for, or leave out --run-deferred.`));
      };
      const timer = setTimeout(giveUp, PATIENCE_SECONDS * 1000);
      answer.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
