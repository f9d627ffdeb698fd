/**
 * Functions that give what lodash 4's of the same name give, for any value that validation can meet. They are lifted in
 * place of lodash's own, which lean on prototypes and on its internals. They are text so that every build of Rulecast
 * lifts them to the same trees.
 *
 * `name/2` serves only calls with at most two arguments. A plain `name` serves any call, so it can also be a callback.
 */
export const HELPERS: Record<string, string> = {
  isString: `(value) => typeof value === 'string'`,
  isNumber: `(value) => typeof value === 'number'`,
  isBoolean: `(value) => typeof value === 'boolean'`,
  isFunction: `(value) => typeof value === 'function'`,
  isUndefined: `(value) => value === undefined`,
  isNull: `(value) => value === null`,
  isNil: `(value) => value == null`,
  isNaN: `(value) => Number.isNaN(value)`,
  isFinite: `(value) => Number.isFinite(value)`,
  isInteger: `(value) => Number.isInteger(value)`,
  isSafeInteger: `(value) => Number.isSafeInteger(value)`,
  isDate: `(value) => value instanceof Date`,
  isRegExp: `(value) => value instanceof RegExp`,
  isSet: `(value) => value instanceof Set`,
  isMap: `(value) => value instanceof Map`,
  isObjectLike: `(value) => typeof value === 'object' && value !== null`,
  isObject: `(value) => isObjectLike(value) || typeof value === 'function'`,
  isArrayLike: `(value) => typeof value !== 'function' && Number.isSafeInteger(value?.length) && value.length >= 0`,
  isEmpty: `(value) => (value instanceof Set || value instanceof Map ? value.size : keys(value).length) === 0`,
  eq: `(value, other) => value === other || (Number.isNaN(value) && Number.isNaN(other))`,
  defaultTo: `(value, fallback) => (value == null || Number.isNaN(value) ? fallback : value)`,
  identity: `(value) => value`,

  toString: `(value) => (value == null ? '' : textOf(value))`,
  toLower: `(value) => toString(value).toLowerCase()`,
  toUpper: `(value) => toString(value).toUpperCase()`,
  upperFirst: `(value) => {
    const [first = '', ...others] = lettersOf(toString(value));
    return first.toUpperCase() + others.join('');
  }`,
  lowerFirst: `(value) => {
    const [first = '', ...others] = lettersOf(toString(value));
    return first.toLowerCase() + others.join('');
  }`,
  capitalize: `(value) => upperFirst(toLower(value))`,
  'trim/1': `(value) => toString(value).trim()`,
  'trimStart/1': `(value) => toString(value).trimStart()`,
  'trimEnd/1': `(value) => toString(value).trimEnd()`,
  // As a callback of `map`, each gets an index in place of the characters, and then the list.
  trim: `(value, characters, list) =>
    list || characters === undefined ? toString(value).trim() : stripped(value, characters, true, true)`,
  trimStart: `(value, characters, list) =>
    list || characters === undefined ? toString(value).trimStart() : stripped(value, characters, true, false)`,
  trimEnd: `(value, characters, list) =>
    list || characters === undefined ? toString(value).trimEnd() : stripped(value, characters, false, true)`,
  'startsWith/2': `(value, start) => toString(value).startsWith(textOf(start))`,
  'endsWith/2': `(value, end) => toString(value).endsWith(textOf(end))`,
  'split/2': `(value, separator) => {
    const text = toString(value);
    if (text === '' || separator == null || separator instanceof RegExp) return text.split(separator);
    return textOf(separator) === '' ? lettersOf(text) : text.split(textOf(separator));
  }`,
  replace: `(...args) => (args.length < 3 ? toString(args[0]) : toString(args[0]).replace(args[1], args[2]))`,
  escapeRegExp: String.raw`(value) => toString(value).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')`,

  toNumber: `(value) => Number(value)`,
  toFinite: `(value) => {
    const number = Number(value);
    return Number.isNaN(number) ? 0 : Math.max(-Number.MAX_VALUE, Math.min(number, Number.MAX_VALUE));
  }`,
  toInteger: `(value) => {
    const number = toFinite(value);
    return Number.isInteger(number) ? number : number - (number % 1);
  }`,
  toSafeInteger: `(value) => Math.max(Number.MIN_SAFE_INTEGER, Math.min(toInteger(value), Number.MAX_SAFE_INTEGER))`,
  'parseInt/2': `(value, radix) => Number.parseInt(toString(value), radix)`,
  round: `(value, places) => rounded(Math.round, value, places)`,
  floor: `(value, places) => rounded(Math.floor, value, places)`,
  ceil: `(value, places) => rounded(Math.ceil, value, places)`,
  clamp: `(value, first, second) => {
    const [least, most] = second === undefined ? [undefined, first] : [first, second];
    const limit = (bound) => (Number.isNaN(Number(bound)) ? 0 : Number(bound));
    const [lower, upper] = [least === undefined ? -Infinity : limit(least), most === undefined ? Infinity : limit(most)];
    const number = Number(value);
    const capped = number > upper ? upper : number;
    return capped < lower ? lower : capped;
  }`,
  inRange: `(value, first, second) => {
    const [start, end] = [toFinite(first), toFinite(second)];
    return Number(value) >= Math.min(start, end) && Number(value) < Math.max(start, end);
  }`,

  castArray: `(...args) => (args.length === 0 ? [] : Array.isArray(args[0]) ? args[0] : [args[0]])`,
  compact: `(list) => itemsOf(list).filter(Boolean)`,
  uniq: `(list) => [...new Set(list?.length >= 200 ? list : itemsOf(list))]`,
  flatten: `(list) => itemsOf(list).flat()`,
  head: `(list) => (list?.length ? list[0] : undefined)`,
  first: `(list) => head(list)`,
  last: `(list) => (list?.length ? list[list.length - 1] : undefined)`,
  sum: `(list) => {
    const terms = list?.length ? itemsOf(list).filter((item) => item !== undefined) : [0];
    return terms.length > 0 ? terms.reduce((total, item) => total + item) : undefined;
  }`,
  min: `(list) => extreme(list, (item, best) => item < best)`,
  max: `(list) => extreme(list, (item, best) => item > best)`,
  'includes/2': `(list, item) =>
    (typeof list === 'string' ? list : isArrayLike(list) ? itemsOf(list) : values(list)).includes(item)`,
  keys: `(value) => Object.keys(value ?? {})`,
  values: `(value) => Object.values(value ?? {})`,
  size: `(value) => {
    if (typeof value === 'string') return lettersOf(value).length;
    if (isArrayLike(value)) return value.length;
    return value instanceof Set || value instanceof Map ? value.size : keys(value).length;
  }`,
};

const MARK = String.raw`[\u0300-\u036f\u20d0-\u20ff\ufe20-\ufe2f]`;
const SKIN_TONE = String.raw`\ud83c[\udffb-\udfff]`;
const FLAG = String.raw`(?:\ud83c[\udde6-\uddff]){2}`;
const PAIR = String.raw`[\ud800-\udbff][\udc00-\udfff]`;
const UNIT = String.raw`[^\ud800-\udfff]`;
const STYLE = String.raw`[\ufe0e\ufe0f]?(?:${MARK}|${SKIN_TONE})?`;
const JOINED = String.raw`(?:\u200d(?:${UNIT}|${FLAG}|${PAIR})${STYLE})*`;
/** What lodash counts as one character: a letter with its accent, a flag, or emoji that are joined. */
const LETTER = `${SKIN_TONE}(?=${SKIN_TONE})|(?:${UNIT}${MARK}?|${FLAG}|${PAIR}|[^])${STYLE}${JOINED}`;

/** What the helpers share. */
export const SUPPORT: Record<string, string> = {
  textOf: `(value) => (Array.isArray(value) ? value.map(textOf).join() : Object.is(value, -0) ? '-0' : value + '')`,
  lettersOf: `(text) => text.match(/${LETTER}/g) ?? []`,
  stripped: `(value, characters, atStart, atEnd) => {
    const letters = lettersOf(toString(value));
    const unwanted = letters.length > 0 ? lettersOf(textOf(characters)) : [];
    let [start, end] = [0, letters.length];
    while (atStart && start < end && unwanted.includes(letters[start])) start++;
    while (atEnd && start < end && unwanted.includes(letters[end - 1])) end--;
    return letters.slice(start, end).join('');
  }`,
  // Moving the point in the text avoids the error that multiplying by a power of ten would add.
  rounded: `(toWhole, value, places) => {
    const number = Number(value);
    const shift = Math.min(toInteger(places), 292);
    if (shift === 0 || !Number.isFinite(number)) return toWhole(number);
    const shifted = (unshifted, by) => {
      const [digits, exponent = 0] = textOf(unshifted).split('e');
      return Number(digits + 'e' + (Number(exponent) + by));
    };
    return shifted(toWhole(shifted(number, shift)), -shift);
  }`,
  // lodash takes anything with a length for a list.
  itemsOf: `(list) => {
    const items = [];
    for (let index = 0; index < list?.length; index++) items.push(list[index]);
    return items;
  }`,
  extreme: `(list, beats) => {
    const items = itemsOf(list).filter((item) => item != null && !Number.isNaN(item));
    return items.length > 0 ? items.reduce((best, item) => (beats(item, best) ? item : best)) : undefined;
  }`,
};
