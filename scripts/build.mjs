// Compiles src/ twice, file by file: ES modules that bundlers can tree-shake, and CommonJS for `require`.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { build } from 'esbuild';

const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
for (const project of ['tsconfig.json', 'tsconfig.cjs.json']) {
  const { status } = spawnSync(process.execPath, [tsc, '--project', project], { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

/** The nearest package.json decides a file's module format. It also hides the root's `imports`, so those are written out. */
function asCommonJs(folder) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'commonjs', sideEffects: false }, null, 2));
  const target = manifest.imports['#validator/*'].default;
  for (const name of readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.js'))) {
    const file = join(folder, name);
    const code = readFileSync(file, 'utf8');
    const resolved = code.replace(/(?<=require\(")#validator\/([^"]+)/g, (_, check) => target.replace('*', check));
    if (resolved !== code) writeFileSync(file, resolved);
  }
}
asCommonJs('dist/cjs');

// A user's project need not have the types of `validator`.
for (const format of ['esm', 'cjs']) {
  const file = `dist/${format}/runtime/libraries/shipped/validator.d.ts`;
  const declarations = readFileSync(file, 'utf8').replace(/\{ default as (\w+) \}.*/g, 'declare const $1: unknown;');
  writeFileSync(file, declarations);
}

// Node loads one large module much sooner than hundreds of small ones, so whatever starts a process is bundled. In
// CommonJS, each part and each package still loads on first use. The entries that the loader hands to models are in the
// same file, and are not loaded a second time.
const starters = ['cli/main', 'generate/child-main', 'project/starts/start-main'];
const bundle = 'dist/bundle/all/rulecast.js';
const forModels = ['index', 'runtime/index'];
for (const format of ['esm', 'cjs']) rmSync(`dist/${format}/cli`, { recursive: true });
await build({
  stdin: {
    contents: [...starters, ...forModels].map((name) => `exports['${name}'] = () => require('./${name}.ts');`).join(''),
    resolveDir: 'src',
  },
  outfile: bundle,
  packages: 'external',
  external: ['#validator/*'],
  tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
  bundle: true,
  platform: 'node',
  target: 'es2022',
});
asCommonJs('dist/bundle');

/** Writes a file that runs one entry of the bundle. `opening` ends in a `require` function. */
function writeEntry(folder, name, opening) {
  const file = `${folder}/${name}.js`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${opening}('./${posix.relative(posix.dirname(file), bundle)}')['${name}']();\n`);
}
const asProgram = "#!/usr/bin/env node\nimport { createRequire } from 'node:module';\ncreateRequire(import.meta.url)";
for (const name of starters) writeEntry('dist/esm', name, asProgram);
for (const name of forModels) writeEntry('dist/bundle', name, 'module.exports = require');
chmodSync(manifest.bin.rulecast, 0o755);

// The playground ships as one bundle that both builds serve, so tsc's copies of its modules are of no use.
for (const format of ['esm', 'cjs']) rmSync(`dist/${format}/playground`, { recursive: true });
const { metafile } = await build({
  entryPoints: ['main.ts', 'style.css', 'index.html', 'icon.svg'].map((file) => `src/playground/${file}`),
  outdir: 'dist/playground',
  loader: { '.html': 'copy', '.svg': 'copy' },
  // The `paths` in tsconfig.json lead to type declarations.
  tsconfigRaw: {},
  bundle: true,
  splitting: true,
  minify: true,
  metafile: true,
  format: 'esm',
  target: 'es2022',
});

// The bundle holds other packages' code, whose licences ask to travel with it.
const packageOf = (file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [];
const licences = [...new Set(Object.keys(metafile.inputs).flatMap(packageOf))].sort().flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => `${folder.split('node_modules/').at(-1)}/${name}\n\n${readFileSync(join(folder, name), 'utf8')}`),
);
writeFileSync('dist/playground/LICENSES.txt', licences.join('\n\n'));
