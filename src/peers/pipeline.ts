// Runs the project's real class-transformer and class-validator, and reports as a client does.
import { isWanted } from '../runtime/select.js';
import type { Issue, Path, ValidateOptions } from '../runtime/types.js';
import { RulecastError } from '../schema/error.js';
import { isRecord } from '../schema/json.js';
import { loadPeer } from './load-peer.js';
import type { ModelClass, PipelineOptions, TransformOptions } from './options.js';
import { execute, type ExecutorClass, type Source, type TracedError } from './pipeline-executor.js';
import { TransformerMetadata } from './transformer-storage.js';

export type Selection = Pick<ValidateOptions, 'groups' | 'fields'>;

/** An issue, and the decorator that gave it. The whitelist and `unknownValue` have none. */
export interface Finding {
  issue: Issue;
  source?: Source;
}

export type Pipeline = (input: unknown, selection?: Selection) => Promise<Finding[]>;

export interface Transformer {
  plainToInstance(model: ModelClass, input: object, options?: TransformOptions): object;
}

/**
 * Makes a function that gives the server's issues for an input, in its order. That rejects where the server would throw.
 * With `fields`, no other field's rule runs. The `args` are the decorators' own, secrets included, and
 * class-transformer may change the input.
 */
export function preparePipeline(model: ModelClass, { validation, transform }: PipelineOptions): Pipeline {
  const transformer = requirePeer<Transformer>('class-transformer', model);
  const { ValidationExecutor } = requirePeer<{ ValidationExecutor: ExecutorClass }>(
    'class-validator/cjs/validation/ValidationExecutor.js',
    model,
  );
  const wireName = wireNames(new TransformerMetadata(model, transform ?? {}));

  return async (input, { groups, fields } = {}) => {
    if (!isRecord(input)) {
      return [{ issue: { path: [], type: 'isObject', message: 'the input must be an object', args: [] } }];
    }
    const options = groups ? { ...validation, groups: [...groups] } : validation;
    const instance = transformer.plainToInstance(model, input, transform);
    const errors = await execute(ValidationExecutor, instance, { options, fields, wireName });
    return flatten(errors, []).filter(({ issue: { path } }) => isWanted(path, fields, path.length === 0));
  };
}

function flatten(errors: TracedError[], parent: Path): Finding[] {
  return errors.flatMap(({ path = parent, constraints = {}, contexts, children = [], sourceOf }) => {
    const own = Object.entries(constraints).map(([type, message = '']): Finding => {
      const source = sourceOf?.(type);
      const issue: Issue = { path, type, message, args: [...(source?.metadata.constraints ?? [])] };
      if (contexts?.[type]) issue.context = contexts[type];
      return { issue, source };
    });
    return [...own, ...flatten(children, path)];
  });
}

export function wireNames(metadata: TransformerMetadata): (owner: Function, property: string) => string {
  const renamesByClass = new WeakMap<Function, [wire: string, property: string][]>();
  return (owner, property) => {
    const renames = renamesByClass.get(owner) ?? metadata.keysOf(owner).renames ?? [];
    renamesByClass.set(owner, renames);
    return renames.length > 0 ? metadata.wireNameOf(owner, property, renames) : property;
  };
}

export function requirePeer<T>(specifier: string, model: ModelClass): T {
  const peer = loadPeer<T>(specifier, model);
  if (peer) return peer;
  const [name] = specifier.split('/');
  throw new RulecastError(
    `${model.name}: running the server's rules needs ${name}, which this model's file cannot find. Install ${name}, and keep it out of the server's bundle.`,
  );
}
