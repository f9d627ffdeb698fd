import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));

/** What a user can import, such as `rulecast/runtime`. Only generated code imports `rulecast/libraries/*`. */
export const entries = Object.keys(manifest.exports)
  .filter((subpath) => !subpath.endsWith('.json') && !subpath.endsWith('*'))
  .map((subpath) => manifest.name + subpath.slice(1));

/** The folder of src/ that an entry is built from. */
export function folderOf(entry) {
  return /dist\/esm\/(\w+)\//.exec(JSON.stringify(manifest.exports[entry.replace(manifest.name, '.')]))?.[1];
}

export const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rulecast-package-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A command's standard output. It throws, with all that the command printed, unless it exits with 0. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8', timeout: 600_000 });
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A package at the range that this repository tests with. */
export const asTested = (name) => `${name}@${manifest.devDependencies[name]}`;

/** An empty project outside the checkout, with these packages installed. */
export function createProject(name, packages) {
  const root = join(scratch, name);
  const path = (file) => join(root, file);
  const write = (files) => {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(path(file)), { recursive: true });
      writeFileSync(path(file), typeof content === 'string' ? content : JSON.stringify(content));
    }
  };
  write({ 'package.json': { name, private: true } });
  run(root, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  return {
    root,
    path,
    write,
    node: (...args) => run(root, process.execPath, ...args),
    rulecast: (...args) => run(root, path('node_modules/.bin/rulecast'), ...args),
  };
}

const tally = { passed: 0, failed: 0 };

/** Runs one check, and goes on to the next whatever comes of it. */
export async function check(title, body) {
  try {
    await body();
    tally.passed++;
    console.log(`ok      ${title}`);
  } catch (error) {
    tally.failed++;
    console.log(`FAILED  ${title}\n${error.message}\n`);
  }
}

export function finish() {
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  process.exitCode = tally.failed > 0 ? 1 : 0;
}
