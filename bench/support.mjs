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

export const schemaOf = (model) => JSON.parse(readFileSync(pathTo(`.work/schemas/${model}.schema.json`), 'utf8'));

/** Builds what is measured, as a user would: the server's classes with tsc, and the validators with the CLI and Ajv. */
export function prepare() {
  rmSync(pathTo('.work'), { recursive: true, force: true });
  mkdirSync(pathTo('.work'));
  writeFileSync(pathTo('.work/rulecast.config.json'), JSON.stringify({ models: ['../models/*.dto.ts'] }));
  const run = (...args) => execFileSync(process.execPath, args, { cwd: pathTo('.work') });
  run(pathTo('../node_modules/typescript/bin/tsc'), '--project', '../models');
  run(cli, 'generate');
  // Bundled with their runtime, as a page gets them.
  buildSync({
    entryPoints: [pathTo('.work/generated/index.ts')],
    outfile: pathTo('.work/rulecast.mjs'),
    bundle: true,
    format: 'esm',
  });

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
