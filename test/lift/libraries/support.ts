import { Transform } from 'class-transformer';
import { ValidateBy } from 'class-validator';
import { exportModels } from '../../../src/introspect/export.js';

export const rule = (validate, name = 'rule') => ValidateBy({ name, validator: { validate } });

/** Why each deferred part of a model is deferred. */
export function reasonsOf(Model, options = {}) {
  const [{ fields }] = exportModels({ Model }, options);
  return fields.flatMap(({ placements }) => placements.flatMap(({ reason }) => reason ?? []));
}

/** Decorators that always fail, with what `compute` makes of the field's value for their message. */
export const shows = (compute) => [
  Transform(({ value }) => compute(value)),
  ValidateBy({
    name: 'shows',
    validator: { validate: () => false, defaultMessage: ({ value }) => `${typeof value} ${JSON.stringify(value)}` },
  }),
];
