import { join, resolve } from 'node:path';
import { forwardSlashes, isFile, shown } from '../files/paths.js';
import { ExportRun } from '../introspect/export-run.js';
import { pipelineOptions } from '../introspect/options.js';
import { readDocument, type Reading } from '../introspect/read/document.js';
import { contained } from '../loader/contain.js';
import { Loader } from '../loader/loader.js';
import { messageWording } from '../peers/nestjs-i18n.js';
import { requireModel } from '../project/load-models.js';
import { loadProject, type LoadOptions, type Project } from '../project/load-project.js';
import type { Trace } from '../project/trace.js';
import type { Validator } from '../runtime/types.js';
import { RulecastError } from '../schema/error.js';
import { causeOf, type Cause } from './causes.js';
import { differencesOf } from './differences.js';
import { DriftCheck } from './drift-check.js';
import { clearancesOf } from './server/clearance.js';
import type { Setup } from './server/model-server.js';
import { ProjectServer, type ServerReport } from './project-server.js';
import { verifyModel, type Effort, type Tally } from './verify-model.js';
import { wordedSide } from './worded-side.js';

export interface VerifyOptions extends LoadOptions, Effort {
  /** Default: every model. */
  model?: string;
  /** Replaces the config's `out`. */
  out?: string;
  /** The folder of the server's compiled output. Default: the one that the tsconfig names. */
  build?: string;
  runDeferred: boolean;
}

export interface ModelReport extends Tally {
  name: string;
  /** Of the smallest disagreement. */
  cause?: Cause;
}

export interface Verification {
  server: ServerReport;
  models: ModelReport[];
}

/** One model, as `generate` reads it and as it last wrote it. */
interface ReadModel {
  setup: Setup;
  reading: Reading;
  validator: Validator;
}

const absolute = (path: string | undefined) => (path === undefined ? undefined : resolve(forwardSlashes(path)));

/** Compares the validators that are on the disk with the project's own build. */
export function verifyProject(options: VerifyOptions, progress: Trace['progress']): Promise<Verification> {
  return contained(async () => {
    const trace: Trace = { inputs: new Set(), progress };
    const project = await loadProject(options, trace);
    const out = absolute(options.out) ?? project.config.out;
    // Every model is read before any rule runs, as `generate` reads them: a rule may change what it holds.
    const read = await readModels(project, options, out);
    const { cwd, config, globs } = options;
    const drift = new DriftCheck({ cwd, config, models: globs?.length ? globs : undefined }, out);

    const server = await ProjectServer.start(project, trace, absolute(options.build));
    try {
      const models: ModelReport[] = [];
      for (const model of read) {
        progress?.(`Verifying model ${models.length + 1} of ${read.length}`);
        models.push(await verifyAndExplain(model, server, drift, options));
      }
      return { server: server.report, models };
    } finally {
      server.close();
    }
  });
}

async function verifyAndExplain(
  { setup, reading, validator }: ReadModel,
  server: ProjectServer,
  drift: DriftCheck,
  effort: Effort,
): Promise<ModelReport> {
  const { document } = reading;
  const loaded = await server.withLoaded(setup, async ({ outlines }) => outlines);
  const word = messageWording(reading.readers[0]!.model, server.config.i18n);
  return server.withModel(setup, async (built) => {
    const side = wordedSide(built, document, word);
    // Inputs come from the rules that the loader saw, so they would miss a field that only the build has.
    const differences = differencesOf(document, loaded, side.outlines);
    const subject = { document, validator, side, suspects: differences };
    const tally = await verifyModel(subject, effort);
    if (!tally.smallest) return { name: setup.name, ...tally };
    const cause = await causeOf(tally.smallest, subject, {
      build: server.build,
      differences,
      classes: reading.readers.map(({ model }) => model),
      config: server.config,
      drift: await drift.of(document.models.map(({ name }) => name)),
      withLoaded: (job) => server.withLoaded(setup, (loaded) => job(wordedSide(loaded, document, word))),
    });
    return { name: setup.name, ...tally, cause };
  });
}

async function readModels({ config, models }: Project, given: VerifyOptions, out: string): Promise<ReadModel[]> {
  if (given.model !== undefined) requireModel(given.model, Object.keys(models), 'You asked for');
  const loader = new Loader(new Set());
  const run = new ExportRun(models, config);
  const read: ReadModel[] = [];
  for (const name of given.model === undefined ? Object.keys(models) : [given.model]) {
    const validator = await loadValidator(loader, join(out, `${name}.ts`), name);
    const options = pipelineOptions(name, config);
    const reading = readDocument(run, name, models[name]!, options);
    const setup = {
      name,
      options,
      pipeOptions: pipelineOptions(name, { ...config, preset: undefined }),
      clearances: clearancesOf(reading, options.transform),
      runDeferred: given.runDeferred,
    };
    read.push({ setup, reading, validator });
  }
  return read;
}

async function loadValidator(loader: Loader, file: string, name: string): Promise<Validator> {
  const mend = 'Run "rulecast generate" first.';
  if (!isFile(file))
    throw new RulecastError(`${name} has no validator to verify: ${shown(file)} does not exist. ${mend}`);
  const validator = (await loader.load(file))[name] as Validator | undefined;
  if (typeof validator?.validate === 'function') return validator;
  throw new RulecastError(`${shown(file)} does not export the validator ${name}. ${mend}`);
}
