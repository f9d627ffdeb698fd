import { cpSync, mkdirSync } from 'node:fs';
import { Transform } from 'class-transformer';
import { IsString, ValidateBy, ValidateIf } from 'class-validator';
import fc from 'fast-check';
import { builtInCases } from '../support/built-in-cases.js';
import { modelOf, quietSchema } from '../support/parity.js';
import { repository } from '../support/project.js';
import { build, LEVELS, modelsOf, optionsOf } from '../support/random-models.js';
import { installed } from './installed.js';

const rule = (validate) => ValidateBy({ name: 'custom', validator: { validate } });

/* oxlint-disable no-unused-vars -- models often name more than they use */
const withFunctions = modelOf({
  a: [ValidateIf((object, value) => object.b), rule((value, args) => value === 1)],
  b: [ValidateIf((object, value) => value), rule((value, { object, property }) => object.a)],
  c: [Transform(({ value, key, obj }) => value?.trim()), rule((value) => true)],
  d: [Transform(({ value }) => 'fixed'), IsString()],
  e: [Transform(({ value }) => value.split(',').map((item, index) => item.trim())), IsString({ each: true })],
  f: [
    Transform(({ value }) => {
      try {
        return JSON.parse(value);
      } catch (error) {
        return value;
      }
    }),
    IsString(),
  ],
});

test("Next's ESLint config and compiler options find nothing in modules of every kind", () => {
  const project = installed('lint');
  const everyRule = modelOf(
    Object.fromEntries(builtInCases.map(({ decorators }, index) => [`p${index}`, decorators()])),
  );
  const random = LEVELS.flatMap((level) =>
    fc.sample(fc.tuple(modelsOf(level), optionsOf(level)), { seed: 1, numRuns: 8 }),
  );
  const models = [[everyRule], [withFunctions], ...random.map(([specs, options]) => [build(specs), options])];

  mkdirSync(project.path('app'), { recursive: true });
  cpSync(installed('next').path('tsconfig.json'), project.path('tsconfig.json'));
  cpSync(installed('next').path('eslint.config.mjs'), project.path('eslint.config.mjs'));
  cpSync(`${repository}/schemas`, project.path('schemas'), { recursive: true });
  for (const file of ['schemas/Team.schema.json', 'schemas/Member.schema.json'])
    cpSync(installed('server').path(file), project.path(file));
  for (const [index, [Model, options]] of models.entries()) {
    const name = `Case${index}`;
    project.write(`schemas/${name}.schema.json`, JSON.stringify(quietSchema(Model, { ...options, name })));
  }
  project.run(['rulecast', 'generate', '--from', 'schemas']);

  expect(project.run(['eslint', 'generated'])).toBe('');
  expect(project.run(['tsc'])).toBe('');
});
