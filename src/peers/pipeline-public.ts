// Calls the server's packages as an app does, through their public functions and with nothing steered.
import type { Issue, Path } from '../runtime/types.js';
import type { ModelClass, PipelineOptions, ValidationOptions } from './options.js';
import { requirePeer, wireNames, type Transformer } from './pipeline.js';
import { TransformerMetadata } from './transformer-storage.js';

interface ValidationError {
  target?: object;
  property?: string;
  constraints?: Record<string, string | undefined>;
  contexts?: Record<string, unknown>;
  children?: ValidationError[];
}

/** NestJS's `ValidationPipe`. */
export type PipeClass = new (options: object) => {
  transform(value: unknown, argument: { type: 'body'; metatype: ModelClass }): Promise<unknown>;
};

/** Gives the server's issues for an input, which it may change. It rejects where the server would throw. */
export type PublicPipeline = (input: object, groups: string[] | undefined) => Promise<Issue[]>;

type Validate = (instance: object, options?: ValidationOptions) => Promise<ValidationError[]>;

/** `validate(plainToInstance(model, input))`. */
export function plainPipeline(model: ModelClass, { validation, transform }: PipelineOptions): PublicPipeline {
  const transformer = requirePeer<Transformer>('class-transformer', model);
  const { validate } = requirePeer<{ validate: Validate }>('class-validator', model);
  const issuesOf = errorReader(model, transform);
  return async (input, groups) => {
    const options = (validation || groups) && withTargets(validation, groups);
    return issuesOf(await validate(transformer.plainToInstance(model, input, transform), options));
  };
}

class Refusal {
  constructor(readonly errors: ValidationError[]) {}
}

/** A route that takes the model as its `@Body()`. */
export function nestPipeline(Pipe: PipeClass, model: ModelClass, options: PipelineOptions): PublicPipeline {
  const issuesOf = errorReader(model, options.transform);
  return async (input, groups) => {
    const pipe = new Pipe({
      ...withTargets(options.validation, groups),
      transformOptions: options.transform,
      // Without this the pipe turns a valid instance back into plain data, which runs more of the project's code.
      transform: true,
      exceptionFactory: (errors: ValidationError[]) => new Refusal(errors),
    });
    try {
      await pipe.transform(input, { type: 'body', metatype: model });
      return [];
    } catch (error) {
      if (error instanceof Refusal) return issuesOf(error.errors);
      throw error;
    }
  };
}

/** An error's target tells an index from a name, and a renamed property's name on the wire. */
function withTargets(validation: ValidationOptions | undefined, groups: string[] | undefined): ValidationOptions {
  return { ...validation, ...(groups && { groups: [...groups] }), validationError: { target: true } };
}

function errorReader(model: ModelClass, transform: PipelineOptions['transform']) {
  const wireName = wireNames(new TransformerMetadata(model, transform ?? {}));
  const keyOf = (target: object | undefined, property: string) => {
    if (Array.isArray(target) || target instanceof Set) return Number(property);
    const owner: unknown = target?.constructor;
    return typeof owner === 'function' && owner.prototype ? wireName(owner, property) : property;
  };

  return function issuesOf(errors: ValidationError[], parent: Path = []): Issue[] {
    return errors.flatMap(({ target, property, constraints = {}, contexts, children = [] }) => {
      const path = property === undefined ? parent : [...parent, keyOf(target, property)];
      const own = Object.entries(constraints).map(([type, message = '']): Issue => {
        return { path, type, message, args: [], context: contexts?.[type] };
      });
      return [...own, ...issuesOf(children, path)];
    });
  };
}
