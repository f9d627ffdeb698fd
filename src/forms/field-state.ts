import type { FieldDescription } from '../runtime/description.js';
import type { Path, Validator } from '../runtime/types.js';
import { isRecord } from '../schema/json.js';

export interface FieldState {
  /** The server would check what is entered here. Where only the server knows, it counts as applying. */
  applies: boolean;
  required: boolean;
}

/** Values of so many types that a field's rules refuse one of them. */
export const PROBES: readonly unknown[] = ['', '?', 0.5, true];

/**
 * How a field stands for these values. It asks the validator, so it follows any condition that runs in the browser.
 *
 * @param body The whole form's values, as `toBody` gives them.
 * @param path Where the field is. Default: at the top.
 */
export function fieldState(
  validator: Pick<Validator, 'validate'>,
  field: FieldDescription,
  body: unknown,
  path: Path = [field.name],
): FieldState {
  const { conditional } = field;
  if (!conditional) return { applies: true, required: Boolean(field.required) };

  function ask(value: unknown) {
    const { issues, deferred } = validator.validate(withValue(body, path, value), { fields: [path] });
    // A transform runs whatever the condition says, so its failure tells nothing.
    const isRefused = issues.some(({ type }) => type !== 'exception');
    const isUnknown = deferred.length > 0 || (!isRefused && issues.length > 0);
    return { isRefused, isUnknown };
  }
  const absent = ask(undefined);
  const answers = [absent, ...PROBES.map(ask)];
  const isChecked = answers.some(({ isRefused }) => isRefused) || answers.slice(1).every(({ isUnknown }) => isUnknown);
  return { applies: !conditional.hideable || isChecked, required: absent.isRefused };
}

function withValue(holder: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  if (typeof key === 'string') {
    const object = isRecord(holder) ? holder : {};
    return { ...object, [key]: withValue(object[key], rest, value) };
  }
  const items: unknown[] = Array.isArray(holder) ? [...holder] : [];
  items[key] = withValue(items[key], rest, value);
  return items;
}
