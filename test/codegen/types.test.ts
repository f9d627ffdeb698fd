// Types from rules, and from what a schema says of the source. test/loader/declarations.test.ts reads real source.
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { printEnum } from '../../src/codegen/types/print-enum.js';
import { printInterface } from '../../src/codegen/types/print-interface.js';
import { TypePrinter } from '../../src/codegen/types/print-type.js';
import { TypeCompiler } from '../../src/codegen/types/type-compiler.js';
import { readSchema } from '../../src/keywords/read.js';
import { modelOf, quietSchema } from '../support/parity.js';
import { typeErrors } from '../support/typecheck.js';

const NAMES = { model: (name) => name, enum: (type) => type.enum };

async function printed(schema) {
  const document = readSchema(schema, 'Case');
  const compiler = new TypeCompiler();
  const print = printInterface(document.models[0], document, new TypePrinter(NAMES, compiler));
  await compiler.compile();
  return print();
}

function schemaWith(additions, decorators = [v.Allow()]) {
  const schema = quietSchema(modelOf({ a: decorators }), { name: 'Case' });
  return { ...schema, 'x-validators': { models: { Case: additions } } };
}

const Leg = modelOf({ km: [v.IsInt()] }, { name: 'Leg' });
const lower = Transform(({ value }) => value.toLowerCase());

test.each([
  ['literals behind a transform', [lower, v.IsIn(['x', 'y'])], 'a: "x" | "y"'],
  ['numbers behind a transform', [Transform(({ value }) => Number(value)), v.IsIn([1, 2])], 'a: 1 | 2 | string'],
  [
    'literals that a transform spoils',
    [Transform(({ value }) => (value === 'on' ? 'x' : 0)), v.IsIn(['x'])],
    'a: string',
  ],
  [
    'a list from text',
    [Transform(({ value }) => value.split(',')), v.IsArray(), v.IsIn(['x', 'y'], { each: true })],
    'a: ("x" | "y")[] | string',
  ],
  ['the class of a @Type', [v.IsObject(), Type(() => Leg)], 'a: Leg'],
  ['a list of them', [v.IsArray(), Type(() => Leg)], 'a: Leg[]'],
  ['a class that says nothing', [v.IsObject(), Type(() => class Bare {})], 'a: Record<string, unknown>'],
])('%s', async (_, decorators, member) => {
  expect(await printed(schemaWith({}, decorators))).toBe(`export interface Case {\n  ${member};\n}`);
});

test('where a declared type contradicts the rules, the rules hold', async () => {
  const schema = schemaWith({ fields: { a: { type: { items: { literal: 'x' } } } } }, [v.IsInt()]);
  expect(await printed(schema)).toContain('a: number;');
});

test.each([
  [{ fields: { a: { type: 'any; process.exit()' } } }, 'fields.a.type must be a type'],
  [{ fields: { a: { type: { items: { tsType: 'never' } } } } }, 'fields.a.type.items must be a type'],
  [{ fields: { a: { type: { items: 'string', model: 'Case' } } } }, 'has the unknown key "model"'],
  [{ fields: { a: { type: { enum: 'A = 1; B' } } } }, 'type.enum must be a name'],
  [{ fields: { a: { type: { enum: '../A' } } } }, 'type.enum must be a name'],
  [{ fields: { a: { type: { enum: 'A', members: [['x', {}]] } } } }, 'members[0] must be a name and a value'],
  [
    {
      fields: {
        a: {
          type: {
            enum: 'A',
            members: [
              ['x', 1],
              ['x', 2],
            ],
          },
        },
      },
    },
    'members has a name twice',
  ],
  [{ fields: { a: { type: { literal: { $regex: 'a', flags: '' } } } } }, 'type.literal must be a string'],
  [{ fields: { a: { type: { properties: [{ name: 'x' }] } } } }, 'properties[0].type must be a type'],
  [{ fields: { a: { deprecationReason: {} } } }, 'deprecationReason must be a string'],
  [{ unruled: [{ type: 'string' }] }, 'unruled[0].property must be a string'],
  [{ description: 1 }, 'Case.description must be a string'],
])('%j is refused', async (additions, message) => {
  await expect(printed(schemaWith(additions))).rejects.toThrow(message);
});

test('whatever a schema says stays text, and compiles', async () => {
  const texts = ['"', '`${x}`', '*/ export {x} /*', '</script>', 'a\nb\u2028c', '// @ts-nocheck', '__proto__', ''];
  const files = texts.map(async (text, index) => {
    const said = { description: text, deprecated: true, deprecationReason: text };
    const named = {
      enum: 'Named',
      members: [
        [text, text],
        ['minus', -1],
      ],
    };
    const type = { properties: [{ name: text, type: { anyOf: [{ literal: text }, named] } }], values: 'number' };
    const unruled = [text, text, 'a'].map((wire) => ({ ...said, property: `${wire}!`, wire, type: { anyOf: [] } }));
    const code = `${await printed(schemaWith({ ...said, fields: { a: { type } }, unruled }))}\n${printEnum('Named', named)}`;
    expect(code).not.toMatch(/<\/script|^\s*\/[/*]+ *@ts-/m);
    return [`case${index}.ts`, code];
  });
  expect(typeErrors(await Promise.all(files))).toBe('');
});
