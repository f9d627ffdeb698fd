import assert from 'node:assert/strict';
import { formInputs } from './form-inputs.mjs';
import { build, gzipped } from './pages.mjs';
import { FORMS, geometricMean, printTable, whole } from './support.mjs';

const generated = `from './.work/forms/generated/index.ts'`;
const formOf = (model) => `${model.toLowerCase()}Form`;

/** What a React Hook Form page holds besides React and the form library: the `resolver` that it gives to `useForm`. */
const PAGES = {
  'Rulecast, formResolver': (model) => `import { formResolver } from 'rulecast/react-hook-form';
    import { ${formOf(model)} } ${generated}; export default formResolver(${formOf(model)});`,
  'Rulecast, resolver with convert': (model) => `import { resolver } from 'rulecast/react-hook-form';
    import { ${model}, ${model}Fields } ${generated}; export default resolver(${model}, { convert: ${model}Fields });`,
  Valibot: (model) => `import { valibotResolver } from '@hookform/resolvers/valibot';
    import { ${model} } from './peers/forms-valibot.mjs'; export default valibotResolver(${model}());`,
  Zod: (model) => `import { zodResolver } from '@hookform/resolvers/zod';
    import { ${model} } from './peers/forms-zod.mjs'; export default zodResolver(${model}());`,
};

async function checkedSize(name, model) {
  const [output] = build(PAGES[name](model), { format: 'esm', external: ['react-hook-form'] }).outputFiles;
  const library = import.meta.resolve('react-hook-form');
  const code = output.text.replaceAll('"react-hook-form"', JSON.stringify(library));
  const { default: resolver } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const results = await Promise.all(formInputs[model].map((values) => resolver(values, undefined, { fields: {} })));
  const verdicts = results.map(({ errors }) => Object.keys(errors).length === 0);
  assert.deepEqual(verdicts, [true, false], `the page of ${name} gave a wrong verdict on ${model}`);
  return gzipped(output);
}

export async function formPage() {
  const sizes = {};
  for (const name of Object.keys(PAGES))
    sizes[name] = await Promise.all(FORMS.map((model) => checkedSize(name, model)));
  const rows = Object.entries(sizes).map(([name, bytes]) => [
    name,
    ...[...bytes, geometricMean(bytes)].map(whole),
    (geometricMean(bytes) / geometricMean(sizes.Valibot)).toFixed(2),
  ]);
  printTable('Bytes of a React Hook Form page, minified and gzipped', ['', ...FORMS, 'Mean', 'Of Valibot'], rows);
}
