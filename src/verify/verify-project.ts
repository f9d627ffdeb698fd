import { join, resolve } from 'node:path';
import { forwardSlashes, isFile, shown } from '../files/paths.js';
import { ExportRun } from '../introspect/export-run.js';
import { pipelineOptions } from '../introspect/options.js';
import { readDocument } from '../introspect/read/document.js';
import { contained } from '../loader/contain.js';
import { Loader } from '../loader/loader.js';
import { requireModel } from '../project/load-models.js';
import { loadProject, type LoadOptions } from '../project/load-project.js';
import type { Trace } from '../project/trace.js';
import type { Validator } from '../runtime/types.js';
import { RulecastError } from '../schema/error.js';
import { verifyModel, type Effort, type ModelReport, type Subject } from './verify-model.js';

export interface VerifyOptions extends LoadOptions, Effort {
  /** Default: every model. */
  model?: string;
  /** Replaces the config's `out`. */
  out?: string;
}

/** Compares the validators that are on the disk with the server's pipeline, in this process. */
export function verifyProject(options: VerifyOptions, progress: Trace['progress']): Promise<ModelReport[]> {
  return contained(async () => {
    const { config, models } = await loadProject(options, { inputs: new Set(), progress });
    if (options.model !== undefined) requireModel(options.model, Object.keys(models), 'You asked for');
    const names = options.model === undefined ? Object.keys(models) : [options.model];
    const out = options.out === undefined ? config.out : resolve(forwardSlashes(options.out));
    const loader = new Loader(new Set());
    const run = new ExportRun(models, config);

    // Every model is read before any rule runs, as `generate` reads them: a rule may change what it holds.
    const subjects: Subject[] = [];
    for (const name of names) {
      const [model, pipeline] = [models[name]!, pipelineOptions(name, config)];
      const validator = await loadValidator(loader, join(out, `${name}.ts`), name);
      subjects.push({
        name,
        model,
        options: pipeline,
        validator,
        reading: readDocument(run, name, model, pipeline),
      });
    }

    const reports: ModelReport[] = [];
    for (const subject of subjects) {
      progress?.(`Verifying model ${reports.length + 1} of ${subjects.length}`);
      reports.push(await verifyModel(subject, options));
    }
    return reports;
  });
}

async function loadValidator(loader: Loader, file: string, name: string): Promise<Validator> {
  const mend = 'Run "rulecast generate" first.';
  if (!isFile(file))
    throw new RulecastError(`${name} has no validator to verify: ${shown(file)} does not exist. ${mend}`);
  const validator = (await loader.load(file))[name] as Validator | undefined;
  if (typeof validator?.validate === 'function') return validator;
  throw new RulecastError(`${shown(file)} does not export the validator ${name}. ${mend}`);
}
