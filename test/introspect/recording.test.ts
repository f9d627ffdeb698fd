// A run reads a class once for all the schemas that hold it. Each must still be what an export of its own gives.
import { Exclude, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { exportModels, hasRules } from '../../src/introspect/export.js';
import { modelOf } from '../support/parity.js';
import { buildAll, modelsOf, optionsOf, runs } from '../support/random-models.js';

const asText = (exported) => JSON.stringify(exported, undefined, 1);
const holding = (Inner) => [v.IsDefined(), v.ValidateNested(), Type(() => Inner)];

function expectSameAsAlone(models, options = {}) {
  const entries = Object.entries(models);
  for (const order of [entries, entries.toReversed()]) {
    const alone = order.flatMap(([name, model]) => exportModels({ [name]: model }, options));
    expect(asText(exportModels(Object.fromEntries(order), options))).toBe(asText(alone));
  }
}

test('a class is read once, however many schemas hold it', () => {
  const type = jest.fn(() => Date);
  const Stay = modelOf({ from: [v.IsDate(), Type(() => type())] }, { name: 'Stay' });
  exportModels({ Stay });
  const forOne = type.mock.calls.length;
  type.mockClear();
  exportModels({ Trip: modelOf({ stay: holding(Stay) }), Stay, Tour: modelOf({ first: holding(Stay) }) });
  expect(forOne).toBeGreaterThan(0);
  expect(type).toHaveBeenCalledTimes(forOne);
});

test.each(['transformer', 'server'])('random models of the level "%s"', (level) => {
  fc.assert(
    fc.property(modelsOf(level), optionsOf(level), (specs, options) => {
      const classes = buildAll(specs).filter(hasRules);
      expectSameAsAlone(Object.fromEntries(classes.map((model) => [model.name, model])), options);
    }),
    runs(40),
  );
});

describe('a class that reads differently in one schema', () => {
  test("where its holder's function looks at a default without a rule", () => {
    class Plan {
      tier = 'free';
      @v.IsString() name;
    }
    const Account = modelOf({
      plan: holding(Plan),
      card: [v.ValidateIf((it) => it.plan.tier !== 'free'), v.IsString()],
    });
    expectSameAsAlone({ Plan, Account, Other: modelOf({ plan: holding(Plan) }) });
  });

  test('where a class in it has to take another name', () => {
    const [Home, Work] = [v.IsString(), v.IsInt()].map((rule) => modelOf({ at: [rule] }, { name: 'Address' }));
    const Person = modelOf({ home: holding(Home), kind: [v.IsInstance(Home)] }, { name: 'Person' });
    const Firm = modelOf({ seat: [...holding(Work), v.IsInstance(Work)], owner: holding(Person) }, { name: 'Firm' });
    expectSameAsAlone({ Person, Firm, Renamed: Home });
  });

  test('where its holder hands out the object that it compares with', () => {
    const PLANS = [{ id: 1 }];
    const Choice = modelOf({ plan: [v.IsIn(PLANS)] }, { name: 'Choice' });
    const Order = modelOf({ plan: [v.Allow(), Transform(() => PLANS[0])], choice: holding(Choice) }, { name: 'Order' });
    expectSameAsAlone({ Choice, Order });
  });

  test('where it is the value of a Map', () => {
    const Entry = modelOf({ size: [v.IsInt()], hidden: [Exclude(), Transform(() => 1)] }, { name: 'Entry' });
    const Shelf = modelOf({ entries: [...holding(Entry), Reflect.metadata('design:type', Map)] }, { name: 'Shelf' });
    expectSameAsAlone({ Entry, Shelf });
  });

  test('where its holder has options of its own', () => {
    const Page = modelOf({ size: [v.IsInt(), Reflect.metadata('design:type', Number)] }, { name: 'Page' });
    const Search = modelOf({ page: holding(Page) }, { name: 'Search' });
    expectSameAsAlone({ Page, Search }, { overrides: { Search: { transform: { enableImplicitConversion: true } } } });
  });
});
