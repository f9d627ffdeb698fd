import type { ErrorSchema, RJSFValidationError, ValidatorType } from '@rjsf/utils';
import type { Issue, Path, Result } from '../../runtime/types.js';
import type { SyncValidator } from '../validate-form.js';
import { byField } from './by-field.js';
import type { Form } from '../form.js';
import { splitIssues, syncChecker, type AdapterOptions, type Checking } from './check.js';
import { customIssues, errorHandler, withDefaults } from './rjsf-custom.js';
import { fitsShape } from './rjsf-match.js';

export { toUiSchema } from './rjsf-ui.js';
export type { AdapterOptions };

/** The `validator` of an RJSF form. It replaces Ajv, so it needs no `eval`. Each error's `name` is the rule's type. */
export function toValidator<T>(
  validator: SyncValidator<T> | Form<T>,
  options?: AdapterOptions,
): ValidatorType & Checking<Result<T>> {
  const check = syncChecker(
    validator,
    options,
    'RJSF cannot wait for a validator. Show late issues through extraErrors.',
  );
  return {
    check,
    isValid: (schema, data) => fitsShape(schema, data),
    rawValidation<Raw>(_schema: unknown, data?: unknown) {
      const { issues } = check(data ?? {});
      return issues.length > 0 ? { errors: issues as Raw[] } : {};
    },
    validateFormData(data, schema, customValidate, transformErrors, uiSchema) {
      const found = byField(check(data ?? {}).issues)
        .flat()
        .map(toError);
      let errors = transformErrors ? transformErrors(found, uiSchema) : found;
      if (customValidate) {
        const filled = withDefaults(schema, data);
        const handler = errorHandler(filled);
        const returned = customValidate(filled, handler, uiSchema, toErrorSchema(errors.map(toIssue)));
        errors = [...errors, ...customIssues(returned ?? handler).map(toError)];
      }
      return { errors, errorSchema: toErrorSchema(errors.map(toIssue)) };
    },
  };
}

/** Issues from elsewhere, such as `serverIssues`, for the `extraErrors` prop. */
export function toErrorSchema<T>(issues: Issue[]): ErrorSchema<T> {
  function nest(group: Issue[], depth: number): object {
    const { own, below } = splitIssues(group, depth);
    const inner = Array.from(below, ([key, items]) => [key, nest(items, depth + 1)]);
    return { ...(own.length > 0 && { __errors: own.map(({ message }) => message) }), ...Object.fromEntries(inner) };
  }
  return nest(issues, 0) as ErrorSchema<T>;
}

const propertyOf = (path: Path) => path.map((key) => `.${key}`).join('');

function toError({ path, type, message, args }: Issue): RJSFValidationError {
  return { name: type, property: propertyOf(path), message, stack: message, params: { path, args } };
}

/** `transformErrors` may have moved an error or made one up. */
function toIssue({ name = '', property = '', message = '', params }: RJSFValidationError): Issue {
  const original = (params as { path?: Path } | undefined)?.path;
  const path = original && propertyOf(original) === property ? original : property.split(/[.[\]]/).filter(Boolean);
  return { path: path.map(String), type: name, message, args: [] };
}
