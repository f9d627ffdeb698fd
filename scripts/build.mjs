// Compiles src/ twice, file by file: ES modules that bundlers can tree-shake, and CommonJS for `require`.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
for (const project of ['tsconfig.json', 'tsconfig.cjs.json']) {
  const { status } = spawnSync(process.execPath, [tsc, '--project', project], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

// The nearest package.json decides a file's module format, and with it takes over `imports`.
const imports = { '#validator/*': manifest.imports['#validator/*'].default };
writeFileSync('dist/cjs/package.json', JSON.stringify({ type: 'commonjs', sideEffects: false, imports }, null, 2));
chmodSync(manifest.bin.rulecast, 0o755);
