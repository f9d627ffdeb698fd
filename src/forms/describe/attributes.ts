import { isKnownBuiltIn } from '../../rules/stage.js';
import type { Keywords } from '../../rules/table/entry.js';
import type { InputAttributes, ValueDescription } from '../../runtime/description.js';
import type { Rule } from '../../schema/document.js';
import { decodeData } from '../../schema/value.js';
import { htmlPattern } from './pattern.js';

const DAY = 86_400_000;

/** The attributes for a kind of input, given the rules that always see its value as it was typed, and their keywords. */
export function attributesOf(
  kind: ValueDescription['kind'],
  rules: Rule[],
  limits: Keywords,
  widget?: string,
): InputAttributes {
  switch (kind) {
    case 'text':
      return { type: widget === 'password' ? widget : undefined, ...textLimits(rules, limits) };
    // `type="email"` refuses an accent before the `@`, and `type="url"` refuses `example.com`. The server takes both.
    case 'email':
    case 'url':
      return { inputMode: kind, ...textLimits(rules, limits) };
    case 'tel':
      return { type: kind, ...textLimits(rules, limits) };
    case 'integer':
    case 'number':
      return { type: 'number', ...numberLimits(limits, kind === 'integer') };
    case 'boolean':
      return { type: 'checkbox' };
    case 'date':
      return { type: kind, min: dayOf(rules, 'minDate', Math.ceil), max: dayOf(rules, 'maxDate', Math.floor) };
    // Its limits would depend on the visitor's time zone, and its default step refuses seconds.
    case 'datetime':
      return { type: 'datetime-local', step: 'any' };
    default:
      return {};
  }
}

function textLimits(rules: Rule[], { minLength = 0, maxLength }: Keywords): InputAttributes {
  const pattern = htmlPattern(rules);
  return {
    minLength: minLength > 1 ? minLength : undefined,
    // A browser counts an emoji as two or three characters where the server counts one.
    maxLength: pattern?.isNarrow ? maxLength : undefined,
    pattern: pattern?.source,
  };
}

function numberLimits(limits: Keywords, isInteger: boolean): InputAttributes {
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf } = limits;
  const step = multipleOf ?? (isInteger ? 1 : 0);
  const min = Math.max(minimum ?? -Infinity, (exclusiveMinimum ?? -Infinity) + step);
  const max = Math.min(maximum ?? Infinity, (exclusiveMaximum ?? Infinity) - step);
  const finite = (limit: number) => (Number.isFinite(limit) ? limit || 0 : undefined);
  // A browser counts steps from `min`, so `min` has to be on one.
  return { min: finite(step ? Math.ceil(min / step) * step : min), max: finite(max), step: step || 'any' };
}

/** The server reads a bare date as midnight UTC. */
function dayOf(rules: Rule[], type: string, round: (days: number) => number): string | undefined {
  const [limit] = rules.find((rule) => rule.type === type && isKnownBuiltIn(rule))?.args?.map(decodeData) ?? [];
  if (!(limit instanceof Date)) return undefined;
  return /^\d{4}-\d\d-\d\d/.exec(new Date(round(limit.getTime() / DAY) * DAY).toJSON() ?? '')?.[0];
}
