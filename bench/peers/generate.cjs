// The peers' way from models to schemas, types and validators, in one script. With `--tuned`, it skips Prettier and
// the check of each schema against its meta-schema.
require('reflect-metadata');
const { mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { resolve } = require('node:path');
const { transformSync } = require('@swc/core');
const Ajv = require('ajv');
const addFormats = require('ajv-formats');
const standalone = require('ajv/dist/standalone');
const { defaultMetadataStorage } = require('class-transformer/cjs/storage');
const { validationMetadatasToSchemas } = require('class-validator-jsonschema');
const { compile } = require('json-schema-to-typescript');

const isTuned = process.argv.includes('--tuned');
const jsc = {
  target: 'es2022',
  parser: { syntax: 'typescript', decorators: true },
  transform: { legacyDecorator: true, decoratorMetadata: true },
};
require.extensions['.ts'] = (module, file) =>
  module._compile(transformSync(readFileSync(file, 'utf8'), { jsc, module: { type: 'commonjs' } }).code, file);

async function main() {
  for (const file of readdirSync('src')) require(resolve('src', file));
  const all = validationMetadatasToSchemas({ classTransformerMetadataStorage: defaultMetadataStorage });
  const ajv = addFormats(new Ajv({ code: { source: true }, allErrors: true, strict: false, validateSchema: !isTuned }));
  mkdirSync('peers');
  for (const [name, own] of Object.entries(all)) {
    const nested = [...JSON.stringify(own).matchAll(/#\/definitions\/(\w+)/g)].map(([, model]) => [model, all[model]]);
    const schema = { ...own, definitions: Object.fromEntries(nested) };
    writeFileSync(`peers/${name}.json`, JSON.stringify(schema, null, 2));
    writeFileSync(`peers/${name}.js`, standalone(ajv, ajv.compile(schema)));
    writeFileSync(`peers/${name}.d.ts`, await compile(schema, name, { format: !isTuned }));
  }
}

void main();
