import assert from 'node:assert/strict';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { fromSchema } from 'rulecast/client';
import { safeParse } from 'valibot';
import { compile } from 'zod';
import { inputs } from './inputs.mjs';
import * as valibot from './peers/valibot.mjs';
import * as zod from './peers/zod.mjs';
import { interleave, MODELS, printTable, schemaOf, whole } from './support.mjs';

const countErrors = (errors) =>
  errors.reduce(
    (sum, { constraints = {}, children = [] }) => sum + Object.keys(constraints).length + countErrors(children),
    0,
  );

/** For each library, a function from an input to its number of issues. */
async function contendersFor(model) {
  const generated = (await import('./.work/rulecast.mjs'))[model];
  const Model = (await import(`./.work/models/${model.toLowerCase()}.dto.js`))[model];
  const ajv = (await import(`./.work/ajv-${model}.cjs`)).default;
  const client = fromSchema(schemaOf(model));
  const [makeZod, makeValibot] = [zod, valibot].map((schemas) => schemas[model]);
  const [plainZod, compiledZod, valibotSchema] = [makeZod(), compile(makeZod(), { strict: true }), makeValibot()];
  return {
    'Rulecast, generated': (input) => generated.validate(input).issues.length,
    'Zod, compiled': (input) => compiledZod.safeParse(input).error?.issues.length ?? 0,
    'Ajv standalone': (input) => (ajv(input) ? 0 : ajv.errors.length),
    Zod: (input) => plainZod.safeParse(input).error?.issues.length ?? 0,
    Valibot: (input) => safeParse(valibotSchema, input).issues?.length ?? 0,
    'Rulecast, fromSchema': (input) => client.validate(input).issues.length,
    'class-validator': (input) => countErrors(validateSync(plainToInstance(Model, input))),
  };
}

/** Returns a function that measures nanoseconds a call over about 8 ms, and checks every verdict. */
function timer(name, count, input, issues) {
  const copies = Array.from({ length: 16 }, () => JSON.parse(JSON.stringify(input)));
  let calls = 16;
  function measure() {
    let found = 0;
    const start = process.hrtime.bigint();
    for (let call = 0; call < calls; call++) found += count(copies[call % 16]);
    const each = Number(process.hrtime.bigint() - start) / calls;
    assert.equal(found, issues * calls, `${name} gave a wrong verdict`);
    calls = Math.ceil(8e6 / each);
    return each;
  }
  for (let warmUp = 0; warmUp < 20; warmUp++) measure();
  return measure;
}

export async function validate() {
  const columns = [];
  for (const model of MODELS) {
    const contenders = Object.entries(await contendersFor(model));
    const timers = inputs[model].flatMap((input, index) =>
      contenders.map(([name, count]) => [`${index} ${name}`, timer(name, count, input, index * 3)]),
    );
    const times = await interleave(101, Object.fromEntries(timers));
    for (const [index, label] of [model, `${model}, 3 issues`].entries()) {
      columns.push({ label, times: new Map(contenders.map(([name]) => [name, times[`${index} ${name}`]])) });
    }
  }
  const rows = [...columns[0].times.keys()].map((name) => [
    name,
    ...columns.map(({ times }) => whole(times.get(name))),
  ]);
  printTable('Nanoseconds a call', ['', ...columns.map(({ label }) => label)], rows);
}
