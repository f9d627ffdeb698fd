// `npm run bench` runs every part, and `npm run bench -- validate bundle` some.
import { cpus } from 'node:os';
import { bundle } from './bundle.mjs';
import { formBundle } from './form-bundle.mjs';
import { formPage } from './form-page.mjs';
import { generate } from './generate.mjs';
import { http } from './http.mjs';
import { longArray } from './long-array.mjs';
import { scale } from './scale.mjs';
import { prepare } from './support.mjs';
import { forms, validate } from './validate.mjs';

const parts = {
  forms,
  validate,
  'form-bundle': formBundle,
  'form-page': formPage,
  bundle,
  generate,
  scale,
  'long-array': longArray,
  http,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}". Use: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
prepare();
for (const name of chosen) await parts[name]();
