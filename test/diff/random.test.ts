// Draws a model, changes it a little, and holds each verdict against the real class-validator.
import fc from 'fast-check';
import { diffSchemas, mayRefuse } from '../../src/diff/diff-schemas.js';
import { usableGroups } from '../../src/diff/groups.js';
import { readSchema } from '../../src/keywords/read.js';
import { deriveInputs } from '../../src/verify/inputs.js';
import { askServer } from '../support/oracle.js';
import { quietSchema } from '../support/parity.js';
import { build, inputs, LEVELS, modelsOf, optionsOf, runs } from '../support/random-models.js';
import { boundedPairs, boundedValues } from './bounded-models.js';

const at = (items, index) => items[index % items.length];

/** Each takes one part from a second random model, or drops one. */
const MUTATIONS = {
  addRule: ({ property, donor }) => property.rules.push(...donor.rules.slice(0, 1)),
  dropRule: ({ property, index }) => property.rules.splice(index % (property.rules.length || 1), 1),
  makeOptional: ({ property }) => property.rules.push(['optional', {}]),
  reorderRules: ({ property }) => property.rules.reverse(),
  changeRuleOptions: ({ property, donor }) => property.rules[0]?.splice(1, 1, donor.rules[0]?.[1] ?? {}),
  changePart({ property, donor, index }) {
    const parts = Object.keys({ ...property, ...donor }).filter((part) => part !== 'rules');
    if (parts.length > 0) property[at(parts, index)] = donor[at(parts, index)];
  },
  addField: ({ model, donor, name }) =>
    model.properties.some(([other]) => other === name) ||
    model.properties.push([name, { ...donor, rules: [...donor.rules, ['optional', {}]] }]),
  dropField: ({ model, index }) => model.properties.splice(index % model.properties.length, 1),
  reorderFields: ({ model }) => model.properties.reverse(),
  changeOption({ options, others, index }) {
    const name = at(Object.keys({ ...options.validation, ...others.validation }), index);
    options.validation[name] = others.validation[name];
  },
};

function pairsOf(level) {
  const mutation = fc.tuple(fc.constantFrom(...Object.keys(MUTATIONS)), fc.nat(11), fc.nat(11), fc.nat(11));
  return fc
    .tuple(
      modelsOf(level),
      optionsOf(level),
      modelsOf(level),
      optionsOf(level),
      fc.array(mutation, { minLength: 1, maxLength: 3 }),
    )
    .map(([specs, options, donors, others, mutations]) => {
      const now = JSON.parse(JSON.stringify({ specs, options }));
      for (const [kind, first, second, index] of mutations) {
        const model = first % 2 ? now.specs.at(-1) : at(now.specs, first / 2);
        const [name, donor] = JSON.parse(JSON.stringify(at(donors[0].properties, index)));
        const [, property] = at(model.properties, second) ?? [];
        if (property) MUTATIONS[kind]({ model, property, donor, name, index, options: now.options, others });
      }
      return [{ specs, options }, now];
    });
}

/** Gives the verdicts, once the server has borne each of them out. */
async function expectSoundVerdicts(sides, samples, isExact = false) {
  const schemas = sides.map(({ Model, options }) => quietSchema(Model, options));
  const takes = async (side, input, groups) =>
    (await askServer(sides[side].Model, input, sides[side].options, groups)).length === 0;
  const changes = await diffSchemas([schemas[0]], [schemas[1]]);

  for (const { witness, verdict } of changes) {
    expect(Boolean(witness)).toBe(verdict === 'stricter');
    if (!witness) continue;
    const { input, groups, deferred } = witness;
    // What the old schema leaves to its server, that server may refuse.
    const before = (!isExact && deferred.length > 0) || (await takes(0, input, groups));
    expect({ witness, before, after: await takes(1, input, groups) }).toEqual({ witness, before: true, after: false });
  }
  if (changes.some(mayRefuse)) return changes;

  const wronglySafe = [];
  const isWording = changes.every(({ verdict }) => verdict === 'wording');
  const usable = usableGroups(schemas.map((schema) => readSchema(schema, 'test')));
  for (const groups of [undefined, ...usable.map((group) => [group]), ...(usable.length > 1 ? [usable] : [])]) {
    const derived = schemas.flatMap((schema) => deriveInputs(schema, { seed: 7, count: 24, groups, mostObjects: 4 }));
    for (const input of [...samples, ...derived]) {
      const [before, after] = [await takes(0, input, groups), await takes(1, input, groups)];
      if (before ? !after : after && isWording) wronglySafe.push({ changes, input, groups, before, after });
    }
  }
  expect(wronglySafe.slice(0, 1)).toEqual([]);
  return changes;
}

/** So that the checks above cannot pass for want of verdicts. */
const expectEachVerdict = (changes) =>
  expect(changes.map(({ verdict }) => verdict)).toEqual(expect.arrayContaining(['stricter', 'looser', 'wording']));

test('the server bears out each verdict on random models', async () => {
  const seen = [];
  const samples = fc.array(inputs, { minLength: 20, maxLength: 20 });
  for (const level of LEVELS) {
    const property = fc.asyncProperty(pairsOf(level), samples, async (pair, drawn) => {
      const sides = pair.map(({ specs, options }) => ({ Model: build(specs), options }));
      seen.push(...(await expectSoundVerdicts(sides, drawn, level !== 'server')));
    });
    await fc.assert(property, { ...runs(8), endOnFailure: true });
  }
  expectEachVerdict(seen);
}, 600_000);

test('the server bears out each verdict on limits, choices and conditions', async () => {
  const seen = [];
  await fc.assert(
    fc.asyncProperty(boundedPairs, async ({ sides }) => {
      seen.push(...(await expectSoundVerdicts(sides(), boundedValues, true)));
    }),
    { ...runs(40), endOnFailure: true },
  );
  expectEachVerdict(seen);
});
