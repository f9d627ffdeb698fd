import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { formInputs } from './form-inputs.mjs';
import { build, gzipped } from './pages.mjs';
import { FORMS, geometricMean, printTable, whole } from './support.mjs';

/** Pages that each set `isValid` to a check of one form. */
const PAGES = {
  Rulecast: (form) =>
    `import { ${form} } from './.work/forms/generated/index.ts'; isValid = (input) => ${form}.validate(input).valid;`,
  Valibot: (form) => `import { safeParse } from 'valibot'; import { ${form} } from './peers/forms-valibot.mjs';
    const schema = ${form}(); isValid = (input) => safeParse(schema, input).success;`,
  Zod: (form) => `import { ${form} } from './peers/forms-zod.mjs';
    const schema = ${form}(); isValid = (input) => schema.safeParse(input).success;`,
};

function checkedSize(name, form) {
  const [output] = build(PAGES[name](form)).outputFiles;
  const verdicts = runInNewContext(
    `${output.text}; JSON.stringify(${JSON.stringify(formInputs[form])}.map((input) => isValid(input)))`,
    { isValid: undefined },
  );
  assert.equal(verdicts, '[true,false]', `the bundle of ${name} gave a wrong verdict on ${form}`);
  return gzipped(output);
}

const withoutFormats = (form) =>
  gzipped(build(PAGES.Rulecast(form), { external: ['#validator/*'], format: 'esm' }).outputFiles[0]);

export function formBundle() {
  const row = (name, sizes) => [name, ...[...sizes, geometricMean(sizes)].map(whole)];
  const rows = Object.keys(PAGES).map((name) =>
    row(
      name,
      FORMS.map((form) => checkedSize(name, form)),
    ),
  );
  rows.splice(1, 0, row('... without the validator package', FORMS.map(withoutFormats)));
  printTable("Bytes of a form's validator, minified and gzipped", ['', ...FORMS, 'Mean'], rows);
}
