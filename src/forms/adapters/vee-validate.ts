import type { TypedSchema } from 'vee-validate';
import type { FormDescription } from '../../runtime/description.js';
import { own } from '../../runtime/own.js';
import type { Path } from '../../runtime/types.js';
import { isForm, type AnyForm } from '../form.js';
import type { AnyValidator, FormOptions, Verdict } from '../judge.js';
import { forGroups, locate } from '../lookup.js';
import type { FieldReader } from '../readers/reader.js';
import { byField } from './by-field.js';
import { checker, type AdapterOptions, type FormValues } from './check.js';
import { current, formChecker, type LiveOptions } from './form-check.js';

export type { AdapterOptions, FormOptions, FormValues };

/**
 * The `validationSchema` for a generated form, such as `signupForm`. vee-validate 4 ignores Standard Schema.
 * `handleSubmit` gets the body that was checked.
 */
export function formTypedSchema<T>(form: AnyForm<T>, options?: LiveOptions): TypedSchema<FormValues<T>, T> {
  return schemaOf(formChecker(form, options), (path) =>
    fieldAt(form.reader, path, { ...form.options, ...current(options) }),
  );
}

/** `formTypedSchema` for any validator. It bundles the conversion of every kind of field. */
export function toTypedSchema<T>(form: AnyForm<T>, options?: FormOptions): TypedSchema<FormValues<T>, T>;
export function toTypedSchema<T>(
  validator: AnyValidator<T>,
  options: AdapterOptions & { convert: FormDescription },
): TypedSchema<FormValues<T>, T>;
export function toTypedSchema<T>(validator: AnyValidator<T>, options?: AdapterOptions): TypedSchema<T, T>;
export function toTypedSchema<T>(validator: AnyValidator<T> | AnyForm<T>, options: AdapterOptions = {}): TypedSchema {
  if (isForm(validator)) return formTypedSchema(validator, options);
  const { convert, groups } = options;
  return schemaOf(checker(validator, options), convert && ((path) => locate(forGroups(convert, groups), path).field));
}

function schemaOf<T, Values>(
  check: (values: unknown) => Verdict<T>,
  find: ((path: string[]) => { required?: boolean } | undefined) | undefined,
): TypedSchema<Values, T> {
  return {
    __type: 'VVTypedSchema',
    async parse(values) {
      const result = await check(values);
      if (result.valid) return { value: result.value, errors: [] };
      // It keeps one entry for each path, and shows the first message.
      const errors = byField(result.issues).map((issues) => ({
        path: nameOf(issues[0]!.path),
        errors: issues.map(({ message }) => message),
      }));
      return { errors };
    },
    describe(name) {
      if (!find || !name) return {};
      const field = find(name.split(/[.[\]]+/).filter(Boolean));
      return { exists: Boolean(field), required: Boolean(field?.required) };
    },
  };
}

/** An item of a list stands for its list. In a union, any variant's field will do. */
function fieldAt(
  reader: FieldReader | undefined,
  [key, ...rest]: string[],
  options: FormOptions,
): FieldReader | undefined {
  if (!reader || key === undefined) return reader;
  if (reader.items) return rest.length > 0 ? fieldAt(reader.items, rest, options) : reader;
  const models = reader.variants?.map(([, model]) => model) ?? [reader];
  return models.map((model) => fieldAt(own(model.fields?.(options), key), rest, options)).find(Boolean);
}

/** `lines[0].sku` */
const nameOf = (path: Path) =>
  path
    .map((key, index) => (/^\d+$/.test(String(key)) && index > 0 ? `[${key}]` : index > 0 ? `.${key}` : key))
    .join('');
