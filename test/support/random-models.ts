// Arbitrary models, options and inputs. A model is drawn as plain data, so that a failure shrinks and prints.
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';

const NAMES = ['a', 'b', 'c', 'kind', '_d', '7'];
const WIRE_NAMES = NAMES.map((name) => `${name}_wire`);
const GROUPS = ['x', 'y'];

const custom = (name, validate, defaultMessage) => (options) =>
  v.ValidateBy({ name, constraints: ['b'], validator: { validate, defaultMessage } }, options);

const PLAIN_RULES = {
  string: (options) => v.IsString(options),
  int: (options) => v.IsInt(options),
  min: (options) => v.Min(1, options),
  boolean: (options) => v.IsBoolean(options),
  length: (options) => v.Length(2, 3, options),
  startsWithA: (options) => v.Matches(/^a/, options ?? {}),
  endsWithB: (options) => v.Matches(/b$/, options ?? {}),
  oneOf: (options) => v.IsIn(['ab', 1], options),
  defined: (options) => v.IsDefined(options),
  notEmpty: (options) => v.IsNotEmpty(options),
  array: (options) => v.IsArray(options),
  unique: (options) => v.ArrayUnique(options),
  object: (options) => v.IsObject(options),
  date: (options) => v.IsDate(options),
  optional: (options) => v.IsOptional(options),
  nested: (options) => v.ValidateNested(options),
  allow: (options) => v.Allow(options),
  promise: (options) => v.ValidatePromise(options),
};

const LIFTED_RULES = {
  hasKeys: (options) => v.IsNotEmptyObject(undefined, options),
  ifKind: (options) => v.ValidateIf((object) => object.kind === 'one', options),
  ifLong: (options) => v.ValidateIf((object) => object.a.length > 1, options),
  ifSent: (options) => v.ValidateIf((_, value) => value !== undefined, options),
  sameAs: custom(
    'sameAs',
    (value, { object, constraints }) => value === object[constraints[0]],
    ({ property }) => `${property} differs from $constraint1`,
  ),
  isString: custom(
    'isString',
    (value) => value.trim() !== '',
    () => '',
  ),
  ruleIf: (options) => v.IsInt({ ...options, validateIf: (object) => Boolean(object.c) }),
  worded: (options) => v.IsString({ ...options, message: ({ value }) => `not ${typeof value}` }),
};

/** Pure, so that the server's verdict is repeatable, and yet out of the browser's reach. */
const secretly = (test) => test.bind(undefined);

const SERVER_RULES = {
  // It reads the defaults of properties without rules, which stay on the server.
  filled: (options) => v.IsNotEmptyObject({ nullable: false }, options),
  remote: custom(
    'remote',
    async (value) => value !== 'ab',
    () => 'taken',
  ),
  remoteInt: custom(
    'isInt',
    async (value) => value === 1,
    () => 'not the one',
  ),
  opaque: custom(
    'opaque',
    secretly((value) => value !== 1),
    () => 'opaque',
  ),
  opaqueMatch: custom(
    'matches',
    secretly((value) => value === 'ab'),
    () => 'no match',
  ),
  ifOpaque: (options) =>
    v.ValidateIf(
      secretly((object) => object.b !== 1),
      options,
    ),
  opaqueWords: (options) => v.IsString({ ...options, message: secretly(() => 'opaque words') }),
};

const LIFTED_TRANSFORMS = {
  trim: ({ value }) => value.trim(),
  list: ({ value }) => (Array.isArray(value) ? value : [value]),
  fallback: ({ value }) => value ?? 'ab',
  sibling: ({ obj }) => obj.kind,
  parse: ({ value }) => (typeof value === 'string' ? JSON.parse(value) : value),
};
const SERVER_TRANSFORMS = { opaque: secretly(({ value }) => (value === 'a' ? 1 : value)) };

const RULES = { ...PLAIN_RULES, ...LIFTED_RULES, ...SERVER_RULES };
const TRANSFORMS = { ...LIFTED_TRANSFORMS, ...SERVER_TRANSFORMS };
const TYPES = { String, Number, Boolean, Date, Object, Array, Set, Map };

const rarely = (arbitrary, oneIn = 5) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });
const pick = (table) => fc.constantFrom(...Object.keys(table));
const sparse = (fields) =>
  fc
    .record(fields)
    .map((record) => Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)));
const groups = fc.subarray(GROUPS);

/** Each level adds to the one before: rules alone, class-transformer, functions that cross, and functions that do not. */
export const LEVELS = ['rules', 'transformer', 'functions', 'server'];

function propertyOf(level) {
  const rank = LEVELS.indexOf(level);
  const from = (wanted, arbitrary) => (rank >= LEVELS.indexOf(wanted) ? arbitrary : fc.constant(undefined));
  const rules = { ...PLAIN_RULES, ...(rank >= 2 && LIFTED_RULES), ...(rank >= 3 && SERVER_RULES) };
  const options = sparse({
    each: rarely(fc.constant(true)),
    groups: rarely(groups, 4),
    always: rarely(fc.boolean(), 8),
    message: rarely(fc.constantFrom('$property in $target', 'got $value', ''), 8),
    context: rarely(fc.constantFrom({ p: 1 }, { q: 2 }), 8),
  });
  return sparse({
    rules: fc.array(fc.tuple(pick(rules), options), { maxLength: 3 }),
    model: rarely(fc.nat(2), 3),
    initial: rarely(fc.constantFrom(...(rank >= 1 ? ['unset', 'ab', 1, null, ['a']] : ['unset', 'ab', 1])), 4),
    type: from('transformer', rarely(pick({ String, Number, Boolean, Date }))),
    declared: from('transformer', rarely(pick(TYPES), 3)),
    variants: from('transformer', rarely(fc.record({ keep: fc.boolean() }), 3)),
    expose: from(
      'transformer',
      rarely(sparse({ rename: fc.boolean(), groups: rarely(groups), since: rarely(fc.constant(2)) }), 4),
    ),
    exclude: from('transformer', rarely(fc.constant(true), 12)),
    transforms: from(
      'functions',
      rarely(fc.array(pick(rank >= 3 ? TRANSFORMS : LIFTED_TRANSFORMS), { minLength: 1, maxLength: 2 })),
    ),
  });
}

export function modelsOf(level) {
  const model = sparse({
    extendsPrevious: fc.boolean(),
    closed: level === 'rules' ? fc.constant(undefined) : rarely(fc.constant(true), 12),
    properties: fc.uniqueArray(fc.tuple(fc.constantFrom(...NAMES), propertyOf(level)), {
      minLength: 1,
      maxLength: 4,
      selector: ([name]) => name,
    }),
  });
  return fc.array(model, { minLength: 1, maxLength: 3 });
}

/** Builds the classes that `modelsOf` drew, and gives the last. */
export const build = (specs) => buildAll(specs).at(-1);

export function buildAll(specs) {
  const classes = [];
  const classAt = (index) => classes[index % specs.length];
  specs.forEach(({ extendsPrevious, closed, properties }, index) => {
    const Parent = extendsPrevious && index > 0 ? classes[index - 1] : class {};
    class Model extends Parent {
      constructor() {
        super();
        for (const [name, { initial }] of properties) {
          if (initial !== undefined)
            this[name] = initial === 'unset' ? undefined : Array.isArray(initial) ? [...initial] : initial;
        }
      }
    }
    Object.defineProperty(Model, 'name', { value: `Model${index}` });
    classes.push(Model);
    if (closed) Exclude()(Model);
    for (const [name, property] of properties)
      for (const decorate of decoratorsOf(name, property, classAt)) decorate(Model.prototype, name);
  });
  if (!specs.at(-1).properties.some(([, { rules }]) => rules.length > 0)) v.Allow()(classes.at(-1).prototype, 'a');
  return classes;
}

function decoratorsOf(name, { rules, model, type, declared, variants, expose, exclude, transforms = [] }, classAt) {
  const subTypes = ['one', 'two'].map((tag, index) => ({
    name: tag,
    get value() {
      return classAt(index);
    },
  }));
  const choice = variants && {
    discriminator: { property: 'kind', subTypes },
    keepDiscriminatorProperty: variants.keep,
  };
  return [
    // A compiler emits metadata only for a property that has a decorator.
    declared && (rules.length > 0 || expose || type) && Reflect.metadata('design:type', TYPES[declared]),
    type && Type(() => TYPES[type]),
    model !== undefined && Type(() => classAt(model), choice),
    model !== undefined && v.ValidateNested(),
    expose && Expose({ ...expose, name: expose.rename ? `${name}_wire` : undefined }),
    exclude && Exclude(),
    ...transforms.map((transform) => Transform(TRANSFORMS[transform])),
    ...rules.map(([rule, options]) => RULES[rule]({ ...options })),
  ].filter(Boolean);
}

export function optionsOf(level) {
  const flag = (oneIn) => rarely(fc.boolean(), oneIn);
  const validation = sparse({
    groups: rarely(groups),
    always: flag(3),
    strictGroups: flag(3),
    skipMissingProperties: flag(4),
    skipNullProperties: flag(4),
    skipUndefinedProperties: flag(4),
    whitelist: fc.boolean(),
    forbidNonWhitelisted: fc.boolean(),
    forbidUnknownValues: flag(2),
    stopAtFirstError: fc.boolean(),
    dismissDefaultMessages: flag(6),
  });
  const transform = sparse({
    enableImplicitConversion: fc.boolean(),
    excludeExtraneousValues: flag(5),
    exposeDefaultValues: flag(2),
    exposeUnsetFields: flag(2),
    strategy: rarely(fc.constantFrom('excludeAll', 'exposeAll'), 8),
    groups: rarely(groups),
    version: rarely(fc.constantFrom(1, 2)),
    excludePrefixes: rarely(fc.constant(['_'])),
    ignoreDecorators: flag(6),
  });
  return sparse({
    validation,
    preset: rarely(fc.constant('nest'), 3),
    transform: level === 'rules' ? fc.constant(undefined) : transform,
  });
}

const scalar = fc.constantFrom(
  null,
  true,
  false,
  0,
  1,
  2.5,
  '',
  'a',
  'ab',
  ' ab ',
  'abcb',
  '1',
  'one',
  'two',
  '{"a":1}',
  '2031-06-01',
);
const key = fc.oneof(
  { arbitrary: fc.constantFrom(...NAMES), weight: 40 },
  { arbitrary: fc.constantFrom(...WIRE_NAMES), weight: 8 },
  { arbitrary: fc.constantFrom('other', 'toString', 'constructor', '__proto__', 'length', 'size'), weight: 3 },
);
const objectOf = (value) => fc.array(fc.tuple(key, value), { maxLength: 5 }).map(Object.fromEntries);
const deeper = (inner) =>
  fc.oneof(
    { arbitrary: scalar, weight: 5 },
    { arbitrary: objectOf(inner), weight: 2 },
    { arbitrary: fc.array(fc.oneof(inner, objectOf(inner)), { maxLength: 2 }), weight: 2 },
  );

export const inputs = objectOf(deeper(deeper(scalar)));

/** The groups that a caller passes to `validate`. */
export const callGroups = rarely(groups, 2);

/** The same runs every time, unless these variables ask for others. */
export const runs = (numRuns) => ({
  seed: Number(process.env.PARITY_SEED ?? 1),
  numRuns: Number(process.env.PARITY_RUNS ?? numRuns),
});
