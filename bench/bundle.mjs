import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { inputs } from './inputs.mjs';
import { build, gzipped } from './pages.mjs';
import { printTable, schemaOf, whole } from './support.mjs';

/** Pages that each set `isValid` to a check of the order model. */
const PAGES = {
  'Rulecast, generated': `import { Order } from './.work/generated/index.ts'; isValid = (input) => Order.validate(input).valid;`,
  'Ajv standalone': `import check from './.work/ajv-Order.cjs'; isValid = check;`,
  Valibot: `import { safeParse } from 'valibot'; import { Order } from './peers/valibot.mjs';
    const schema = Order(); isValid = (input) => safeParse(schema, input).success;`,
  Zod: `import { Order } from './peers/zod.mjs'; const schema = Order(); isValid = (input) => schema.safeParse(input).success;`,
  'class-validator': `import { plainToInstance } from 'class-transformer'; import { validateSync } from 'class-validator';
    import { Order } from './.work/models/order.dto.js'; isValid = (input) => !validateSync(plainToInstance(Order, input)).length;`,
  'Ajv, compiling at run time': `import Ajv from 'ajv'; isValid = new Ajv({ strict: false }).compile(schema);`,
};

export function bundle() {
  const rows = Object.entries(PAGES).map(([name, page]) => {
    const [output] = build(page).outputFiles;
    const verdicts = runInNewContext(
      `${output.text}; JSON.stringify(${JSON.stringify(inputs.Order)}.map((input) => isValid(input)))`,
      { isValid: undefined, schema: schemaOf('Order') },
    );
    assert.equal(verdicts, '[true,false]', `the bundle of ${name} gave a wrong verdict`);
    return [name, whole(gzipped(output))];
  });

  const client = build(`import { fromSchema } from 'rulecast/client'; isValid = fromSchema(schema);`, {
    splitting: true,
    format: 'esm',
    outdir: 'out',
    metafile: true,
  });
  const { outputs } = client.metafile;
  const withImports = (name) => [
    name,
    ...outputs[name].imports.flatMap(({ kind, path }) => (kind === 'import-statement' ? withImports(path) : [])),
  ];
  const base = withImports('out/stdin.js');
  /** What a page fetches for a chunk, besides what it starts with. */
  const sizeOf = (pattern) => {
    const entry = Object.keys(outputs).find((name) => pattern.test(name));
    const names = entry === base[0] ? base : withImports(entry).filter((name) => !base.includes(name));
    const files = client.outputFiles.filter(({ path }) => names.some((name) => path.endsWith(name.slice(4))));
    return whole(files.reduce((sum, file) => sum + gzipped(file), 0));
  };
  rows.push(
    ['Rulecast, fromSchema', sizeOf(/stdin\.js$/)],
    ['... its evaluator', sizeOf(/evaluate-\w+\.js$/)],
    ['... its format library', sizeOf(/formats-\w+\.js$/)],
    ['... its phone library', sizeOf(/phone-\w+\.js$/)],
  );
  printTable('Bundle for the order model, minified and gzipped', ['', 'Bytes'], rows);
}
