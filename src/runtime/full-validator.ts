import type { ValidationSettings } from '../schema/document.js';
import { settle } from './notes.js';
import type { CheckModel, WatchedOptions } from './run.js';
import type { Validator } from './types.js';
import { validator } from './validator.js';

/** `validator` for models that read the server's options at run time, have labels or can defer. */
export function fullValidator<T>(check: CheckModel, settings: ValidationSettings = {}): Validator<T> {
  return validator((input, run) => {
    run.settings = settings;
    if (!run.options.groups && settings.groups?.length) run.groups = settings.groups;
    (run.options as WatchedOptions).onRun?.(run);
    check(input, run);
    if (run.issues.length > 0) settle(run);
  });
}
