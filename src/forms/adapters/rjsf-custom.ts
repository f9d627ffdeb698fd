// What `customValidate` gets from Ajv's validator. @rjsf/utils has the same, but Jest and `require` cannot load it.
import type { FormValidation } from '@rjsf/utils';
import { own } from '../../runtime/own.js';
import type { Issue, Path } from '../../runtime/types.js';
import { isRecord } from '../../schema/json.js';
import { fitsShape } from './rjsf-match.js';

interface Part {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  default?: unknown;
  required?: string[];
  properties?: Record<string, Part>;
  items?: Part;
  minItems?: number;
  allOf?: Part[];
  anyOf?: Part[];
  oneOf?: Part[];
}

/** The data with the schema's defaults, and with a key for every field. */
export function withDefaults(root: object, data: unknown): unknown {
  const resolve = ($ref: string) =>
    $ref
      .split('/')
      .slice(1)
      .reduce((holder, key) => own(holder as Record<string, object>, decodeURIComponent(key)) ?? {}, root) as Part;

  /** `opened` holds the models that were filled in from nothing, so that one which holds itself ends. */
  function fill(part: Part, given: unknown, opened: string[], isRequired = false): unknown {
    const { $ref, type, required = [], properties, items, minItems = 0, allOf = [], anyOf = [], oneOf = [] } = part;
    let value = given === undefined ? structuredClone(part.default ?? part.const) : given;
    if ($ref && !opened.includes($ref))
      value = fill(resolve($ref), value, value === undefined ? [...opened, $ref] : opened);
    const variant =
      [...oneOf, ...anyOf].find((one) => fitsShape(one, value)) ?? (value === undefined ? oneOf[0] : undefined);
    for (const more of [...allOf, ...(variant ? [variant] : [])]) value = fill(more, value, opened);

    if (value === undefined && isRequired && type === 'boolean') value = false;
    if (value === undefined && (isRequired || minItems > 0) && type === 'array')
      value = Array.from({ length: minItems });
    if (Array.isArray(value)) return value.map((item) => fill(items ?? {}, item, opened));
    if (!properties || !(value === undefined || isRecord(value))) return value;
    const fields = Object.entries(properties).map(([key, inner]) => [
      key,
      fill(inner, own(value, key), opened, required.includes(key)),
    ]);
    return { ...value, ...Object.fromEntries(fields) };
  }
  return fill(root, data, []);
}

/** The `errors` argument. Unlike RJSF's own, it also takes errors for a key that the data lacks. */
export function errorHandler(data: unknown): FormValidation {
  const __errors: string[] = [];
  const inner = Object.entries(isRecord(data) || Array.isArray(data) ? data : {});
  const handler: Record<string | symbol, unknown> = {
    __errors,
    addError: (message: string) => void __errors.push(message),
    ...Object.fromEntries(inner.map(([key, value]) => [key, errorHandler(value)])),
  };
  return new Proxy(handler, {
    get: (_, key) =>
      typeof key === 'symbol' || key in handler ? handler[key] : (handler[key] = errorHandler(undefined)),
  }) as unknown as FormValidation;
}

/** What `customValidate` has added. */
export function customIssues(handler: object, path: Path = []): Issue[] {
  return Object.entries(handler).flatMap(([key, entry]: [string, unknown]) => {
    if (key === '__errors') return (entry as string[]).map((message) => ({ path, type: 'custom', message, args: [] }));
    return isRecord(entry) ? customIssues(entry, [...path, key]) : [];
  });
}
