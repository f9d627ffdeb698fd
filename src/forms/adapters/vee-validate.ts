import type { TypedSchema } from 'vee-validate';
import type { FormDescription } from '../../runtime/description.js';
import type { Path } from '../../runtime/types.js';
import { locate, forGroups } from '../lookup.js';
import type { AnyValidator } from '../validate-form.js';
import { byField } from './by-field.js';
import { checker, type AdapterOptions, type FormValues } from './check.js';

export type { AdapterOptions, FormValues };

/** A `validationSchema` for vee-validate 4, which ignores Standard Schema. `handleSubmit` gets the body that was checked. */
export function toTypedSchema<T>(
  validator: AnyValidator<T>,
  options: AdapterOptions & { convert: FormDescription },
): TypedSchema<FormValues<T>, T>;
export function toTypedSchema<T>(validator: AnyValidator<T>, options?: AdapterOptions): TypedSchema<T, T>;
export function toTypedSchema<T>(validator: AnyValidator<T>, options: AdapterOptions = {}): TypedSchema {
  const check = checker(validator, options);
  return {
    __type: 'VVTypedSchema',
    async parse(values: unknown) {
      const result = await check(values);
      if (result.valid) return { value: result.value, errors: [] };
      // It keeps one entry for each path.
      const errors = byField(result.issues).map((own) => ({
        path: nameOf(own[0]!.path),
        errors: own.map(({ message }) => message),
      }));
      return { errors };
    },
    describe(name) {
      if (!options.convert || !name) return {};
      const field = locate(forGroups(options.convert, options.groups), name.split(/[.[\]]+/).filter(Boolean)).field;
      return { exists: Boolean(field), required: Boolean(field?.required) };
    },
  };
}

/** `lines[0].sku` */
const nameOf = (path: Path) =>
  path
    .map((key, index) => (/^\d+$/.test(String(key)) && index > 0 ? `[${key}]` : index > 0 ? `.${key}` : key))
    .join('');
