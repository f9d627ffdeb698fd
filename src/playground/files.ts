import { multipart, type FormDescription, type Messages } from '../forms/index.js';
import { innermost } from '../runtime/form-description.js';
import { locate } from '../forms/lookup.js';
import type { Deferred, Result, Validator } from '../runtime/types.js';

export interface Checked {
  result: Result<unknown>;
  /** What the server's rules will get, for the remote check. JSON leaves its files out. */
  received: unknown;
}

/** How a model's body reaches the server: as multipart data if it has a file field, and otherwise as JSON. */
export function transportOf(validator: Validator, form: FormDescription) {
  const fields = [form.fields, ...Object.values(form.models ?? {})].flat();
  const files = fields.map(innermost).filter((value) => value.kind === 'file');
  const checksFiles = files.some(({ checked }) => checked);

  function check(body: unknown, messages?: Messages): Checked {
    if (files.length === 0) return { result: validator.validate(body, { messages }), received: body };
    let received: unknown;
    const validate: Validator['validate'] = (input, options) => validator.validate((received = input), options);
    return { result: multipart.validate({ validate }, body, { checksFiles, messages }), received };
  }

  /** Whether a finding is about something that a remote check does not carry. */
  function isUnasked({ path, type }: Deferred): boolean {
    const { field } = locate(form, path);
    return type === 'unsendable' || (field !== undefined && innermost(field).kind === 'file');
  }
  return { isMultipart: files.length > 0, check, isUnasked };
}

export const fileText = ({ name, type, size }: File): string =>
  `File: ${name}, ${type || 'unknown type'}, ${size.toLocaleString('en', { style: 'unit', unit: 'byte', unitDisplay: 'long' })}`;
