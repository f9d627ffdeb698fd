// `transform.targetMaps` holds classes, which cross to another process by their names.
import type { PipelineOptions } from '../../peers/options.js';
import type { Setup } from './model-server.js';

export const withClassNames = (setup: Setup): Setup => mapClasses(setup, ({ name }) => ({ name }) as Function);

export const withClasses = (setup: Setup, known: Function[]): Setup =>
  mapClasses(setup, ({ name }) => known.find((type) => type.name === name) ?? Reflect.get(globalThis, name));

function mapClasses(setup: Setup, change: (type: Function) => Function): Setup {
  const map = (options: PipelineOptions): PipelineOptions => {
    const targetMaps = options.transform?.targetMaps?.map(({ target, properties }) => ({
      target: change(target),
      properties: Object.fromEntries(Object.entries(properties).map(([property, type]) => [property, change(type)])),
    }));
    return targetMaps ? { ...options, transform: { ...options.transform, targetMaps } } : options;
  };
  return { ...setup, options: map(setup.options), pipeOptions: map(setup.pipeOptions) };
}
