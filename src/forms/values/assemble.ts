import type { FieldDescription, FormDescription } from '../../runtime/description.js';
import { modelFields } from '../lookup.js';
import type { FieldReader, Reader } from '../readers/reader.js';
import * as readers from '../runtime.js';
import { planField, type Builder } from './plan.js';

/** The reader that a generated form would have for this description. */
export function assemble(form: FormDescription): Reader {
  const models = new Map<string, Reader>();
  const byName = readers;
  const builder: Builder<unknown> = {
    reader: (name, ...args) =>
      args.length > 0 ? (byName[name] as (...all: unknown[]) => Reader)(...args) : byName[name],
    model,
    data: (value) => value,
    list: (items) => items,
  };

  function entryOf(field: FieldDescription): [string, FieldReader] {
    const { reader, facts } = planField(field, builder);
    return [field.name, { ...(reader as Reader), ...facts }];
  }

  function model(name: string): Reader {
    let table: Record<string, FieldReader> | undefined;
    const fields = () => (table ??= Object.fromEntries(modelFields(form, name).map(entryOf)));
    return models.get(name) ?? models.set(name, readers.object(fields)).get(name)!;
  }
  return model(form.model);
}
