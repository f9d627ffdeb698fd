import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import standalone from 'ajv/dist/standalone/index.js';
import { buildSync } from 'esbuild';

export const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const cli = pathTo('../dist/esm/cli/main.js');
export const MODELS = ['Order', 'Signup', 'Wide'];
export const FORMS = ['Signup', 'Invoice', 'Search'];
/** The options of the forms' pipe, as `validate` gets them. */
export const PIPE = { whitelist: true, forbidUnknownValues: false };

export const schemaOf = (model, folder = '.work') =>
  JSON.parse(readFileSync(pathTo(`${folder}/schemas/${model}.schema.json`), 'utf8'));

const run = (folder, ...args) => execFileSync(process.execPath, args, { cwd: pathTo(folder) });

function generateIn(folder, config) {
  mkdirSync(pathTo(folder));
  writeFileSync(pathTo(`${folder}/rulecast.config.json`), JSON.stringify(config));
  run(folder, cli, 'generate');
  // Bundled with their runtime, as a page gets them.
  buildSync({
    entryPoints: [pathTo(`${folder}/generated/index.ts`)],
    outfile: pathTo(`${folder}/rulecast.mjs`),
    bundle: true,
    format: 'esm',
  });
}

/** Builds what is measured, as a user would: the server's classes with tsc, and the validators with the CLI and Ajv. */
export function prepare() {
  rmSync(pathTo('.work'), { recursive: true, force: true });
  generateIn('.work', { models: ['../models/*.dto.ts'] });
  generateIn('.work/forms', {
    models: ['../../models/forms/*.dto.ts'],
    preset: 'nest',
    validation: { whitelist: true },
  });
  run('.work', pathTo('../node_modules/typescript/bin/tsc'), '--project', '../models');

  for (const model of MODELS) {
    const ajv = addFormats(new Ajv({ code: { source: true }, allErrors: true, strict: false }));
    writeFileSync(pathTo(`.work/ajv-${model}.cjs`), standalone(ajv, ajv.compile(schemaOf(model))));
  }
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Takes each contender's measure once a round, starting one further on each time, and gives the medians. */
export async function interleave(rounds, contenders) {
  const entries = Object.entries(contenders).map(([name, measure]) => ({ name, measure, samples: [] }));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const { measure, samples } = entries[(round + turn) % entries.length];
      samples.push(await measure());
    }
  }
  return Object.fromEntries(entries.map(({ name, samples }) => [name, median(samples)]));
}

export function printTable(title, header, rows) {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => String(row[column]).length)));
  const line = (row) =>
    `| ${row.map((cell, column) => String(cell)[column === 0 ? 'padEnd' : 'padStart'](widths[column])).join(' | ')} |`;
  console.log(
    [`\n${title}\n`, line(header), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join('\n'),
  );
}

export const whole = (number) => Math.round(number).toLocaleString('en');

export const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);
