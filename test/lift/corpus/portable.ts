// Functions in the shapes that real models have. Each must cross, without any text that starts with SECRET.
/* oxlint-disable no-unsafe-optional-chaining, use-isnan, no-constant-binary-expression -- odd code must cross too */
import { isEmail, isUUID, length, matches } from 'class-validator';
import * as barrel from './barrel.js';
import defaults, {
  BUSINESS_KINDS,
  CONFIG,
  getConfig,
  Kind,
  LENGTHS,
  Level,
  Refusal,
  settings,
  SLUG,
  squeeze,
  Text,
  toTitle,
} from './shared.js';

const MAX = 3;
const { isArray } = Array;
const SPACES = /\s+/g;
const PRICES = new Map([
  ['basic', 3],
  ['hidden', 'SECRET-price'],
] as [string, unknown][]);
const BY_COUNTRY = { DE: (code) => /^\d{5}$/.test(code), FR: (code) => code?.length === 3 };
const PLANS = [
  { name: 'a', limit: { max: 1, note: 'SECRET-note' }, key: 'SECRET-plan' },
  { name: 'DE', limit: { max: 4 }, key: 'SECRET-plan' },
];
const FORMATS = { DE: { size: 5, key: 'SECRET-format' }, FR: { size: 1, key: 'SECRET-format' } };
const UNITS = [{ name: 'a', factor: { of: 2 } }];
const BY_CODE = new Map([['a', { size: 1, label: 'one' }]]);
const BY_NAME = new Map([['a', { size: 1, key: 'SECRET-entry' }]]);
const planNamed = (wanted) => PLANS.find(({ name }) => name === wanted);
const tools = {
  separator: ',',
  key: 'SECRET-tools',
  split(text) {
    return text.split(this.separator);
  },
};

const isBlank = (value) => value === undefined || value === null || value === '';
const within = (value, { limits }) => value.length <= limits.name;
const limitOf = (field) => CONFIG.limits[field];
const shorter = (value, config = CONFIG) => value.length < config.limits.name;
function depth(value) {
  return isArray(value) ? 1 + Math.max(0, ...value.map(depth)) : 0;
}
function collect(list, item) {
  if (item) list.push(item);
}

function maxWords(limit, options?) {
  return (value) => value.split(' ').length <= (options?.max ?? limit) && (options && options.min) !== 9;
}
function withDefaults(options) {
  return (value) => {
    const merged = { min: 1, ...options };
    return value >= merged.min && value <= merged.max;
  };
}

export const conditions = {
  equals: (o) => o.kind === 'company',
  enumMember: (o) => o.kind === Kind.Company,
  numericEnum: (o) => o.count !== Level.High,
  throughBarrel: (o) => o.kind === barrel.Kind.Person,
  destructured: ({ kind, name: title = 'none' }) => kind === Kind.Person && title !== 'none',
  ownValue: (_, value) => value !== null,
  looseNull: (o) => o.name != null,
  negated: (o) => !o.name || !!o.tags,
  listed: (o) => [Kind.Company, 'charity'].includes(o.kind),
  inSet: (o) => BUSINESS_KINDS.has(o.kind),
  inConfig: (o) => CONFIG.countries.includes(o.country),
  enumValues: (o) => Object.values(Kind).includes(o.kind),
  optional: (o) => o.address?.country === 'DE',
  deepOptional: (o) => o.address?.name?.trim().length > 0,
  optionalIndex: (o) => o.tags?.[0] === 'a' || o.address?.[o.kind]?.length,
  optionalCall: (o) => o.name?.trim?.().length,
  cutShort: (o) => (o.address?.name).length,
  nullish: (o) => (o.count ?? o.name ?? 0) > MAX,
  has: (o) => 'name' in o && Object.prototype.hasOwnProperty.call(o, 'kind') && !o.hasOwnProperty('tags'),
  helper: (o, value) => !isBlank(value) || isBlank(o.name),
  builtInNames: ({ values, link = 1, ...others }) => [values, link, others],
  block(o) {
    const { kind } = o;
    return kind === Kind.Company;
  },
};

export const transforms = {
  trim: ({ value }) => value.trim(),
  guardedTrim: ({ value }) => (typeof value === 'string' ? value.trim().toLowerCase() : value),
  duckTyped: ({ value }) => (typeof value?.trim === 'function' ? value.trim() : value),
  number: ({ value }) => Number(value),
  integer: ({ value }) => parseInt(value, 10) || -1,
  plus: ({ value }) => +value,
  cents: ({ value }) => Math.round(parseFloat(value) * 10 ** 2) / 100,
  clamp: ({ value }) => Math.min(Math.max(value, 1), Number.MAX_SAFE_INTEGER, Infinity),
  boolean: ({ value }) => value === 'true' || value === true || value == 1,
  upper: ({ value }) => String(value).toUpperCase(),
  list: ({ value }) =>
    Array.isArray(value)
      ? value
      : value
          .split(',')
          .map((item) => item.trim())
          .filter(Boolean),
  numbers: ({ value }) =>
    []
      .concat(value)
      .map(Number)
      .sort((a, b) => a - b),
  unique: ({ value }) => [...new Set(value)],
  date: ({ value }) => (value instanceof Date ? value : new Date(value)),
  midnight({ value }) {
    const day = new Date(value);
    day.setUTCHours(0, 0, 0, 0);
    return day.toISOString();
  },
  json({ value }) {
    try {
      return JSON.parse(value);
    } catch {
      return value;
    }
  },
  refusing({ value, key }) {
    try {
      return JSON.stringify(JSON.parse(value), null, 1);
    } catch (error) {
      if (error instanceof SyntaxError) throw new Refusal(`${key} is not JSON: ${error.message}`);
      throw error;
    }
  },
  choice({ value }) {
    let result = 0;
    switch (value) {
      case 'true':
      case 1:
        return true;
      case 'a':
        result++;
      default:
        result += 2;
        break;
      case '': {
        const nothing = null;
        return nothing;
      }
    }
    return result;
  },
  sibling: ({ obj, key }) => obj[key] ?? obj.name,
  spread: ({ value, obj: { name, ...others } }) => ({ ...others, name, [`${value}`]: 1, ...{ value } }),
  helpers: ({ value }) => toTitle(value),
  helperAsCallback: ({ value }) => value.map(squeeze),
  staticMethod: ({ value }) => Text.clip(value),
  objectMethod: ({ value }) => tools.split(value),
  sharedGlobalRegex: ({ value }) => value.replace(SPACES, '-'),
  template: ({ value }) => `\`\${${value}}\\ "</script>\n$${'{'}`,
  grouped: ({ value }) =>
    value.reduce((groups, item) => {
      (groups[typeof item] ||= []).push(item);
      return groups;
    }, {}),
  entries: ({ value }) => Object.fromEntries(Object.entries(value).filter(([, inner]) => inner !== null)),
  copied({ value }) {
    const copy = Object.assign({}, value);
    for (const key in copy) if (!copy[key]) delete copy[key];
    copy.count ??= 0;
    return [copy.count++, copy];
  },
  filled({ value }) {
    const list = [];
    for (const item of value) collect(list, item);
    return Array.from({ length: 2 }, (_, index) => list[index]).concat(Array(1).fill(0));
  },
  swapped({ value }) {
    let [first, second = 2, ...rest] = value;
    [first, second] = [second, first];
    return { first, second, rest };
  },
  hoisted({ value }) {
    const mark = '!';
    return shout(value);
    function shout(text) {
      if (text) {
        var loud = text + mark;
      }
      return loud;
    }
  },
  closures({ value }) {
    const readers = [];
    for (let index = 0; index < 3; index++) readers.push(() => value + index);
    return readers.map((value) => value());
  },
  host: ({ value }) => new URL(value).searchParams.get('a'),
  oddities: ({ value }) => [
    value === NaN,
    -(-value),
    (-1) ** value,
    [] + {},
    null ?? value,
    void value,
    -0,
    (value < 1) > (value + 1) * 2,
  ],
};

export const rules = {
  luhn(value) {
    const digits = String(value).replace(/\D/g, '');
    let sum = 0;
    for (let index = digits.length - 1, double = false; index >= 0; index--, double = !double) {
      let digit = Number(digits[index]);
      if (double && (digit *= 2) > 9) digit -= 9;
      sum += digit;
    }
    return sum % 10 === 0;
  },
  remainder(value) {
    let rest = `${value}`;
    let turns = 0;
    while (true) {
      if (rest.length <= 2) break;
      rest = rest.slice(2);
    }
    do {
      if (++turns % 2) continue;
      rest += turns;
    } while (turns < 4);
    return rest;
  },
  repeated(value, args) {
    const [other] = args.constraints;
    return value === args.object[other];
  },
  callback: (value, args) => args.constraints[1](value),
  pattern: (value) => typeof value === 'string' && SLUG.test(value) && !/^admin/i.test(value),
  checks: (value) => isEmail(value) || isUUID(value, '4') || length(value, 1, MAX) || matches(value, SLUG),
  checkAsCallback: (value) => value.some((item) => isEmail(item)),
  recursive: (value) => depth(value) <= 1,
  table: (value, { object }) => value?.length === LENGTHS[object.country],
  functionTable: (value, { object }) => BY_COUNTRY[object.country]?.(value) ?? true,
  member: (value) => value.length <= CONFIG.limits.name,
  unchangedMember: (value) => value >= settings.min,
  defaultExport: (value) => value < defaults.max,
  alias(value) {
    const limits = CONFIG.limits;
    const { tags, missing = 4 } = limits;
    const key = 'name';
    return value.length <= limits[key] + tags + missing;
  },
  passedOn: (value) => within(value, CONFIG),
  byKey: (value) => value.length <= limitOf('tags'),
  byDefault: (value) => shorter(value),
  byGetter: (value) => value.length <= getConfig().limits.name,
  byMap: (value) => value > PRICES.get('basic'),
  keysOnly: (value) => `${value}` in CONFIG.limits || Object.keys(CONFIG).includes(value),
  records: (value) => PLANS.some((plan) => plan.name === value),
  recordMembers: (value) => planNamed(value)?.limit.max ?? PLANS.map((plan) => plan.name).length,
  recordLoop(value) {
    for (const { name, limit } of PLANS) if (name === value) return limit.max;
    return 0;
  },
  tableOfRecords: (value) => FORMATS[value]?.size,
  recordReturned: (value) => UNITS.filter((unit) => unit.name === value),
  recordWalked: (value) => JSON.stringify([UNITS.find((unit) => unit.name === value)]),
  recordKept(value) {
    const factorOf = (unit) => unit.factor;
    return UNITS.map(factorOf).map((factor) => factor.of * value);
  },
  mapOfRecords: (value) => [...BY_CODE].map(([code, { label }]) => code + label + BY_CODE.get(value)?.size),
  mapEntry: (value) => (BY_NAME.get(value) == null ? 0 : BY_NAME.get(value).size),
  deadBranch: (value) => (CONFIG.strict ? value > 1 : value === CONFIG.apiKey),
  factory: maxWords(2, { max: 1, key: 'SECRET-option' }),
  factoryWithoutOptions: maxWords(2),
  mergedOptions: withDefaults({ max: 4, key: 'SECRET-merged' }),
  message: (_, { property, constraints }) => `${property} must match ${constraints[0]} within ${MAX}`,
};

class Base {
  validate(value) {
    return typeof value === 'string';
  }
}

export class Constraint extends Base {
  private readonly options = { min: 2, key: 'SECRET-field' };

  validate(value) {
    return super.validate(value) && this.isLong(value) && value.length < Text.MAX;
  }

  private isLong(value) {
    return value.length >= this.options.min;
  }
}
