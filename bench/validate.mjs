import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { fromSchema } from 'rulecast/client';
import { safeParse } from 'valibot';
import { compile } from 'zod';
import { formInputs } from './form-inputs.mjs';
import { inputs } from './inputs.mjs';
import { FORMS, geometricMean, interleave, MODELS, PIPE, printTable, schemaOf, whole } from './support.mjs';
import { timer } from './timer.mjs';

const countErrors = (errors) =>
  errors.reduce(
    (sum, { constraints = {}, children = [] }) => sum + Object.keys(constraints).length + countErrors(children),
    0,
  );

/** For each library, a function from an input to its number of issues. */
async function contendersFor(model, isForm) {
  const [work, folder, peers] = isForm ? ['.work/forms', 'forms/', 'forms-'] : ['.work', '', ''];
  const generated = (await import(`./${work}/rulecast.mjs`))[model];
  const Model = (await import(`./.work/models/${folder}${model.toLowerCase()}.dto.js`))[model];
  const client = fromSchema(schemaOf(model, work));
  const makeZod = (await import(`./peers/${peers}zod.mjs`))[model];
  const valibotSchema = (await import(`./peers/${peers}valibot.mjs`))[model]();
  const [plainZod, compiledZod] = [makeZod(), compile(makeZod(), { strict: true })];
  // JSON Schema cannot say what the forms convert.
  const ajv = !isForm && (await import(`./.work/ajv-${model}.cjs`)).default;
  const pipe = isForm ? PIPE : undefined;
  return {
    'Rulecast, generated': (input) => generated.validate(input).issues.length,
    'Zod, compiled': (input) => compiledZod.safeParse(input).error?.issues.length ?? 0,
    ...(ajv && { 'Ajv standalone': (input) => (ajv(input) ? 0 : ajv.errors.length) }),
    Zod: (input) => plainZod.safeParse(input).error?.issues.length ?? 0,
    Valibot: (input) => safeParse(valibotSchema, input).issues?.length ?? 0,
    'Rulecast, fromSchema': (input) => client.validate(input).issues.length,
    'class-validator': (input) => countErrors(validateSync(plainToInstance(Model, input), pipe)),
  };
}

/** A column of times for each model's valid input, and one for its invalid input. */
async function measure(models, inputsOf, isForm) {
  const [valid, invalid] = [[], []];
  for (const model of models) {
    const contenders = Object.entries(await contendersFor(model, isForm));
    const timers = inputsOf[model].flatMap((input, index) =>
      contenders.map(([name, count]) => [`${index} ${name}`, timer(name, count, input, index * 3)]),
    );
    const times = await interleave(101, Object.fromEntries(timers));
    for (const [index, columns] of [valid, invalid].entries()) {
      columns.push(new Map(contenders.map(([name]) => [name, times[`${index} ${name}`]])));
    }
  }
  return { valid, invalid };
}

function printTimes(title, models, columns) {
  const rows = [...columns[0].keys()].map((name) => {
    const times = columns.map((column) => column.get(name));
    return [name, ...[...times, geometricMean(times)].map(whole)];
  });
  printTable(`${title}: nanoseconds a call`, ['', ...models, 'Mean'], rows);
}

export async function forms() {
  const { valid, invalid } = await measure(FORMS, formInputs, true);
  printTimes('Valid forms', FORMS, valid);
  printTimes('Forms with three issues', FORMS, invalid);
}

export async function validate() {
  const { valid, invalid } = await measure(MODELS, inputs, false);
  printTimes('Valid models without conversions', MODELS, valid);
  printTimes('The same with three issues', MODELS, invalid);
}
