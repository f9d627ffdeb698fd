import { isDeepStrictEqual } from 'node:util';
import type { Reading } from '../introspect/read/document.js';
import { writeSchema } from '../keywords/write.js';
import type { ModelClass, PipelineOptions } from '../peers/options.js';
import { preparePipeline } from '../peers/pipeline.js';
import type { Validator } from '../runtime/types.js';
import { RulecastError } from '../schema/error.js';
import { breachOf, findingsOf, type Verdict } from './agreement.js';
import type { Body } from './drafter.js';
import { deriveInputs, groupChoices } from './inputs.js';
import { shrink } from './shrink.js';
import { StandIns } from './stand-ins.js';

export interface Effort {
  seed: number;
  /** Inputs for each model and each choice of its groups. */
  runs: number;
  runDeferred: boolean;
}

export interface Subject {
  name: string;
  model: ModelClass;
  options: PipelineOptions;
  reading: Reading;
  validator: Validator;
}

export interface Comparison {
  input: Body;
  groups: string[] | undefined;
  server: Verdict;
  browser: Verdict;
  /** How the promise is broken. Absent where it is kept. */
  breach: string | undefined;
}

export interface ModelReport {
  name: string;
  inputs: number;
  /** The inputs that the server accepts. */
  valid: number;
  disagreements: number;
  smallest?: Comparison;
}

const PATIENCE_SECONDS = 30;

export async function verifyModel(subject: Subject, { seed, runs, runDeferred }: Effort): Promise<ModelReport> {
  const { name, reading, options } = subject;
  const schema = writeSchema(reading.document);
  const report: ModelReport = { name, inputs: 0, valid: 0, disagreements: 0 };
  const standIns = runDeferred ? undefined : new StandIns(reading, options.transform);
  try {
    const compare = comparer(subject, standIns);
    let smallest: Comparison | undefined;
    for (const groups of groupChoices(reading.document)) {
      for (const input of deriveInputs(schema, { seed, count: runs, groups })) {
        const comparison = await compare(input, groups);
        report.inputs++;
        if (comparison.server.threw === undefined && comparison.server.issues.length === 0) report.valid++;
        if (comparison.breach === undefined) continue;
        report.disagreements++;
        if (!smallest || JSON.stringify(input).length < JSON.stringify(smallest.input).length) smallest = comparison;
      }
    }
    if (!smallest) return report;
    const { input, groups } = smallest;
    await shrink(input, async (smaller) => {
      const comparison = await compare(smaller, groups);
      if (comparison.breach !== undefined) smallest = comparison;
      return comparison.breach !== undefined;
    });
    return { ...report, smallest };
  } finally {
    standIns?.remove();
  }
}

function comparer({ name, model, options, validator }: Subject, standIns: StandIns | undefined) {
  const pipeline = preparePipeline(model, options);

  return async (input: Body, groups: string[] | undefined): Promise<Comparison> => {
    const copy = () => JSON.parse(JSON.stringify(input)) as Body;
    const askServer = () =>
      patiently(name, input, () =>
        pipeline(copy(), { groups })
          .then((findings) => findings.map(({ issue }) => issue))
          .then((issues): Verdict => ({ issues: findingsOf(issues), deferred: [] }), thrown),
      );

    const sent = copy();
    const browser = askBrowser(validator, sent, groups);
    const answers = standIns?.answers;
    const server = await askServer();
    const breach = isDeepStrictEqual(sent, copy()) ? breachOf(server, browser) : 'the validator changes its input';
    if (breach !== undefined || !standIns || standIns.answers === answers)
      return { input, groups, server, browser, breach };

    // Only a refusal shows whether the browser defers everything that it should.
    standIns.accepts = false;
    const refusing = await askServer().finally(() => (standIns.accepts = true));
    const missed = breachOf(refusing, browser);
    return { input, groups, server: missed === undefined ? server : refusing, browser, breach: missed };
  };
}

function askBrowser(validator: Validator, input: Body, groups: string[] | undefined): Verdict {
  try {
    const { issues, deferred } = validator.validate(input, groups && { groups });
    return { issues: findingsOf(issues), deferred };
  } catch (error) {
    return thrown(error);
  }
}

const thrown = (error: unknown): Verdict => ({ issues: [], deferred: [], threw: String(error) });

function patiently<T>(name: string, input: Body, ask: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = () => {
      const cause = `the server's rules gave no answer in ${PATIENCE_SECONDS} seconds for ${JSON.stringify(input)}`;
      reject(new RulecastError(`${name}: ${cause}. Start what they wait for, or leave out --run-deferred.`));
    };
    const timer = setTimeout(giveUp, PATIENCE_SECONDS * 1000);
    ask()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
