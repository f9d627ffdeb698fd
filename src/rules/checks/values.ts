export const isDefined = (value: unknown): boolean => value !== undefined && value !== null;
export const isEmpty = (value: unknown): boolean => value === '' || !isDefined(value);
export const isNotEmpty = (value: unknown): boolean => !isEmpty(value);
export const equals = (value: unknown, other?: unknown): boolean => value === other;
export const notEquals = (value: unknown, other?: unknown): boolean => value !== other;
export const isIn = (value: unknown, values?: unknown): boolean => Array.isArray(values) && values.indexOf(value) >= 0;
export const isNotIn = (value: unknown, values?: unknown): boolean => !isIn(value, values);

export function isEnum(value: unknown, members?: unknown): boolean {
  for (const name in members as object) if ((members as Record<string, unknown>)[name] === value) return true;
  return false;
}

export const isString = (value: unknown): boolean => typeof value === 'string';
export const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
export const isInt = (value: unknown): boolean => Number.isInteger(value);
export const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0;
export const isNegative = (value: unknown): boolean => typeof value === 'number' && value < 0;

export const min = (value: unknown, limit?: unknown): boolean =>
  typeof value === 'number' && typeof limit === 'number' && value >= limit;

export const max = (value: unknown, limit?: unknown): boolean =>
  typeof value === 'number' && typeof limit === 'number' && value <= limit;

export const isDivisibleBy = (value: unknown, divisor?: unknown): boolean =>
  typeof value === 'number' && typeof divisor === 'number' && value % parseInt(String(divisor), 10) === 0;

interface NumberOptions {
  allowNaN?: boolean;
  allowInfinity?: boolean;
  maxDecimalPlaces?: number;
}

export function isNumber(value: unknown, options: unknown = {}): boolean {
  if (typeof value !== 'number') return false;
  const { allowNaN, allowInfinity, maxDecimalPlaces } = options as NumberOptions;
  if (!Number.isFinite(value)) return Boolean(Number.isNaN(value) ? allowNaN : allowInfinity);
  if (maxDecimalPlaces === undefined) return true;
  // 1e-7 prints without a point, and the server throws on it too.
  const places = value % 1 === 0 ? 0 : String(value).split('.')[1]!.length;
  return !(places > maxDecimalPlaces);
}

export const isDate = (value: unknown): boolean => value instanceof Date && !Number.isNaN(value.getTime());

const timeOf = (limit: unknown): number => (limit instanceof Date ? limit : (limit as () => Date)()).getTime();

export const minDate = (value: unknown, limit?: unknown): boolean =>
  value instanceof Date && value.getTime() >= timeOf(limit);

export const maxDate = (value: unknown, limit?: unknown): boolean =>
  value instanceof Date && value.getTime() <= timeOf(limit);
