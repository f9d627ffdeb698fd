import type { Result, ValidateOptions } from '../../runtime/types.js';
import type { AnyValidator, SyncValidator } from '../judge.js';
import type { Reader } from '../readers/reader.js';

export interface SendingOptions extends ValidateOptions {
  /** The record that an edit form opened with. */
  initial?: object | null | undefined;
  /** The model's file rules are nestjs-form-data's, so their limits on size can be checked. A form knows this itself. */
  checksFiles?: boolean | undefined;
  /** The form's own, which tells what each field takes. */
  reader?: Reader | undefined;
}

/** A way of sending a body other than JSON, for the `sentAs` option. */
export interface Sending<Written = unknown> {
  /** The body as `fetch` takes it. It throws on a value that would be lost, for which `validate` has an issue. */
  write(body: object): Written;
  /** The verdict on what the server will read from `write(body)`. The result's `value` is still the body. */
  validate<T>(validator: SyncValidator<T>, body: unknown, options?: SendingOptions): Result<T>;
  validate<T>(validator: AnyValidator<T>, body: unknown, options?: SendingOptions): Result<T> | Promise<Result<T>>;
}
