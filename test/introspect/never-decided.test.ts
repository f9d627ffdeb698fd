import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { ServerOnly } from 'rulecast';
import { exportModels } from '../../src/introspect/export.js';
import { enforceStrict, fieldsOf } from '../../src/project/project-report.js';
import { expectSameResult, modelOf, validatorsOf } from '../support/parity.js';

const onServer = () => Transform(({ value }) => process.pid && value);
const ifOnServer = (options) => v.ValidateIf(() => process.pid > 0, options);
const trim = () => Transform(({ value }) => value.trim());
const rule = (validate, constraints) => v.ValidateBy({ name: 'mine', constraints, validator: { validate } });
const Leg = modelOf({ v: [v.IsEmail()] }, { name: 'Leg' });
const leg = () => [v.ValidateNested(), Type(() => Leg)];
const beside = (...decorators) => modelOf({ v: decorators, secret: [v.Allow(), onServer()], open: [v.Allow()] });
const differs = (object) => object.secret !== 'x';

class WithGetter {
  @v.IsEmail() get v() {
    return process.title;
  }
}
class WithSetter {
  @v.IsEmail() set v(value) {
    process.emit('set', value);
  }
}
class WithExposedSetter {
  @v.IsEmail() v;
  @Expose() set other(value) {
    process.emit('set', value);
  }
}
class WithGetterOfSibling {
  @v.Allow() @onServer() secret;
  @v.IsEmail() get v() {
    return this.secret;
  }
}

const placementsOf = (Model, options, model = 'Model') =>
  exportModels({ Model }, options)[0].fields.find((report) => report.model === model && report.field === 'v')
    .placements;

/** Whether the validators ever report the rule, on inputs that have every property. */
async function isEverReported(Model, type, { groups, ...options } = {}) {
  const validators = await validatorsOf(Model, options);
  const values = ['', 'x', 'a@example.com', 3, { v: 'x' }];
  const inputs = values.flatMap((a) =>
    values.flatMap((b) => ['', 'x'].map((open) => ({ v: a, secret: b, other: a, open }))),
  );
  const results = inputs.map((input) => expectSameResult(validators, input, groups && { groups }));
  return results.some(({ issues }) => issues.some((issue) => issue.type === type));
}

test.each(
  [
    ['a deferred transform', modelOf({ v: [onServer(), v.IsEmail()] }), 'gets its value from a deferred transform'],
    ['a deferred @Type', modelOf({ v: [Type(({ object }) => object.kind), v.IsEmail()] }), 'from a deferred @Type'],
    ['a deferred getter', WithGetter, 'from a deferred getter'],
    ['a deferred setter', WithSetter, 'from a deferred setter'],
    ['a deferred setter that always runs', WithExposedSetter, 'comes after the deferred setter of other'],
    ['a getter that reads an unknown sibling', WithGetterOfSibling, 'from a deferred getter'],
    ['a deferred condition', modelOf({ v: [ifOnServer(), v.IsOptional(), v.IsEmail()] }), 'under a deferred condition'],
    [
      'a condition on an unknown sibling',
      beside(
        v.ValidateIf((o) => o.secret || o.open),
        v.IsEmail(),
      ),
      'under a deferred',
    ],
    [
      'a destructured sibling',
      beside(
        v.ValidateIf(({ secret }) => secret),
        v.IsEmail(),
      ),
      'under a deferred',
    ],
    [
      'an optional chain',
      beside(
        v.ValidateIf((o) => o?.secret?.length),
        v.IsEmail(),
      ),
      'under a deferred',
    ],
    [
      'a helper',
      beside(
        v.ValidateIf((o) => differs(o)),
        v.IsEmail(),
      ),
      'under a deferred',
    ],
    [
      'both branches',
      beside(
        v.ValidateIf((o) => (o.open ? o.secret : !o.secret)),
        v.IsEmail(),
      ),
      'under a deferred',
    ],
    ['a test of a sibling', beside(rule((value, { object }) => value === object.secret)), 'reads secret,'],
    [
      'a test of the sibling that an argument names',
      beside(
        rule(
          (value, args) => {
            const [name] = args.constraints;
            const other = args.object[name];
            return value === other;
          },
          ['secret'],
        ),
      ),
      'reads secret,',
    ],
    [
      'withheld nesting above',
      modelOf({ v: [ServerOnly('transform'), trim(), ...leg()] }),
      'is nested in Model.v',
      'Leg',
    ],
    ['a deferred condition above', modelOf({ v: [ifOnServer(), ...leg()] }), 'is nested in Model.v', 'Leg'],
    [
      'a deferred message above',
      modelOf({ v: [v.ValidateNested({ message: () => process.title }), Type(() => Leg)] }),
      'is nested in Model.v',
      'Leg',
    ],
    [
      'a deferred rule above, under stopAtFirstError',
      modelOf({ v: [rule(() => process.pid), ...leg()] }),
      'is nested in Model.v',
      'Leg',
      { validation: { stopAtFirstError: true } },
    ],
  ].map(([title, Model, reason, model, options]) => ({ title, Model, reason, model, options })),
)('a rule is deferred by $title', async ({ Model, reason, model, options }) => {
  const placement = placementsOf(Model, options, model).find(({ type }) => ['isEmail', 'mine'].includes(type));
  expect(placement).toMatchObject({ reason: expect.stringContaining(reason), indirect: true });
  expect(await isEverReported(Model, placement.type, options)).toBe(false);
});

test.each(
  [
    ['a transform that crossed', modelOf({ v: [trim(), v.IsEmail()] })],
    ['a deferred rule beside it', modelOf({ v: [v.IsEmail(), v.IsInt({ message: () => process.title })] })],
    [
      'a deferred condition of one group',
      modelOf({ v: [ifOnServer({ groups: ['a'] }), v.IsEmail({}, { always: true })] }),
      { groups: ['b'] },
    ],
    [
      'a sibling that is read only sometimes',
      beside(
        v.ValidateIf((o) => o.open || o.secret),
        v.IsEmail(),
      ),
    ],
    [
      'an early return',
      beside(
        rule((value, args) => {
          if (value === 3) return false;
          return args.object.secret;
        }),
      ),
    ],
    [
      'a name that changes',
      beside(
        rule((value, args) => {
          let name = 'secret';
          if (value) name = 'open';
          return args.object[name];
        }),
      ),
    ],
    ['a read in a callback', beside(rule((value, args) => [].some(() => args.object.secret)))],
    [
      'a sibling that the whitelist strips',
      modelOf({ v: [rule((_, args) => args.object.secret)], secret: [onServer()] }),
      { validation: { whitelist: true } },
    ],
    ['a second way to its model', modelOf({ secret: [ifOnServer(), ...leg()], v: leg() }), {}, 'Leg'],
  ].map(([title, Model, options = {}, model]) => ({ title, Model, options, model })),
)('a rule stays in the browser with $title', async ({ Model, options, model }) => {
  const { groups: _, ...settings } = options;
  const placement = placementsOf(Model, settings, model).find(({ type }) => ['isEmail', 'mine'].includes(type));
  expect(placement.reason).toBeUndefined();
  expect(await isEverReported(Model, placement.type, options)).toBe(true);
});

test('of several transforms, those after a deferred one are deferred', () => {
  const placements = placementsOf(modelOf({ v: [trim(), onServer(), trim(), v.Allow()] }));
  expect(placements.map(({ reason }) => reason)).toEqual([
    undefined,
    expect.stringContaining('process'),
    'comes after a deferred transform',
  ]);
});

test('the strict check names the cause alone, and passes once that is marked', () => {
  const check =
    (...marks) =>
    () =>
      enforceStrict({
        exported: exportModels({ Model: modelOf({ v: [...marks, onServer(), v.IsEmail(), ...leg()] }) }),
        warnings: [],
      });
  expect(check()).toThrow(/written:\n {2}Model\.v: transform is deferred[^\n]*\nRewrite/);
  expect(check(ServerOnly('transform'))).not.toThrow();
});

test('a model that is exported, and also nested below a deferred transform, counts once', () => {
  const Inner = modelOf({ to: [v.IsEmail()] }, { name: 'Inner' });
  const Outer = modelOf({ inner: [onServer(), v.ValidateNested(), Type(() => Inner)] });
  const placementsOfInner = (models) =>
    fieldsOf(exportModels(models)).flatMap(({ model, placements }) => (model === 'Inner' ? placements : []));
  expect(placementsOfInner({ Outer })).toMatchObject([{ indirect: true }]);
  expect(placementsOfInner({ Outer, Inner })).toEqual([{ type: 'isEmail', captured: [] }]);
});
