// Compiles a project with the TypeScript that it has installed. Type errors stop nothing, and no file is left behind.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, parse, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { readJsonFile } from '../../files/json-file.js';
import { findUp, isFile, shown } from '../../files/paths.js';
import { uninterrupted } from '../../files/signals.js';
import type { Tsconfig } from '../../loader/tsconfig.js';
import { RulecastError } from '../../schema/error.js';
import { foldersAbove } from './compiled-output.js';
import type { CompilerRun } from './compiler-runs.js';
import type { NestApp } from '../../loader/nest-cli.js';

export interface TypeScript {
  folder: string;
  version: string;
}

type WriteFile = (name: string, text: string, bom: boolean, onError: unknown, sources?: { fileName: string }[]) => void;

/** The part of the API that versions 5 and 6 have. */
interface ClassicApi {
  sys: object;
  getParsedCommandLineOfConfigFile(
    file: string,
    options: object,
    host: object,
  ): { fileNames: string[]; options: object } | undefined;
  createProgram(options: { rootNames: string[]; options: object }): {
    emit(file: undefined, write: WriteFile, cancel: undefined, onlyDeclarations: false, transformers: object): void;
  };
}

type PluginHooks = Partial<Record<'before' | 'after', (options: object, program: object) => unknown>>;

/** Asks for scripts and nothing else. None of these changes what a script does. */
const SCRIPTS_ONLY = {
  noEmit: false,
  noEmitOnError: false,
  noCheck: true,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  isolatedDeclarations: false,
  composite: false,
  incremental: false,
  declarationDir: null,
  tsBuildInfoFile: null,
};

export const isTypeScript = (file: string): boolean => /(?<!\.d)\.[cm]?tsx?$/.test(file);

export function installedTypeScript({ tsconfig }: CompilerRun): TypeScript | undefined {
  const manifest = findUp(dirname(tsconfig.file), 'node_modules/typescript/package.json');
  if (!manifest) return undefined;
  return { folder: dirname(manifest), version: String((readJsonFile(manifest) as { version: unknown }).version) };
}

/** TypeScript 7 is a native program, which takes no plugins. */
export const hasClassicApi = ({ version }: TypeScript): boolean => Number.parseInt(version) < 7;

/** The JavaScript for each TypeScript file of a run. */
export async function compileWith(typescript: TypeScript, run: CompilerRun): Promise<Map<string, string>> {
  if (hasClassicApi(typescript)) return compileInMemory(typescript, run);
  let code!: Map<string, string>;
  await uninterrupted(() => {
    const outDir = mkdtempSync(join(tmpdir(), 'rulecast-verify-'));
    try {
      code = compileInto(outDir, typescript, run.tsconfig);
    } finally {
      rmSync(outDir, { recursive: true, force: true });
    }
  });
  return code;
}

function compileInMemory({ folder }: TypeScript, { tsconfig, nest }: CompilerRun): Map<string, string> {
  const ts = createRequire(tsconfig.file)(folder) as ClassicApi;
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const parsed = ts.getParsedCommandLineOfConfigFile(tsconfig.file, SCRIPTS_ONLY, host);
  if (!parsed) throw new RulecastError('It cannot be read.');
  // Without its references, the program reads their types from their sources, so they need not be built.
  const program = ts.createProgram({ rootNames: parsed.fileNames, options: parsed.options });
  // Under swc, a plugin writes a file of its own and leaves the scripts alone.
  const plugins =
    nest && !nest.usesSwc ? nest.plugins.map(({ name, options }) => ({ hooks: loadPlugin(name, nest), options })) : [];
  const stage = (name: keyof PluginHooks) =>
    plugins.flatMap(({ hooks, options }) => hooks[name]?.(options, program) ?? []);

  const code = new Map<string, string>();
  const write: WriteFile = (name, text, _bom, _onError, [source] = []) => {
    if (source && /\.[cm]?jsx?$/.test(name) && isTypeScript(source.fileName)) code.set(resolve(source.fileName), text);
  };
  program.emit(undefined, write, undefined, false, { before: stage('before'), after: stage('after') });
  return code;
}

/** As NestJS's CLI finds it. */
function loadPlugin(name: string, { file }: NestApp): PluginHooks {
  const require = createRequire(file);
  for (const specifier of [`${name}/plugin`, name]) {
    try {
      require.resolve(specifier);
    } catch {
      continue;
    }
    return require(specifier) as PluginHooks;
  }
  throw new RulecastError(`The plugin ${name}, which ${shown(file)} names, is not installed.`);
}

function compileInto(outDir: string, { folder }: TypeScript, tsconfig: Tsconfig): Map<string, string> {
  // With the disk's root as `rootDir`, a script's path tells its source's.
  const rootDir = parse(tsconfig.file).root;
  const project = tsconfig.references.length > 0 ? withoutReferences(tsconfig, outDir) : tsconfig.file;
  const options = { project, ...SCRIPTS_ONLY, outDir, rootDir, pretty: false };
  const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const { stdout, stderr } = spawnSync(process.execPath, [join(folder, 'bin/tsc'), ...flags], { encoding: 'utf8' });

  const code = new Map<string, string>();
  for (const script of globSync('**/*.{js,jsx,cjs,mjs}', { cwd: outDir, dot: true })) {
    const stem = join(rootDir, script.replace(/jsx?$/, ''));
    const source = [`${stem}ts`, `${stem}tsx`].find(isFile);
    if (source) code.set(source, readFileSync(join(outDir, script), 'utf8'));
  }
  const [complaint] = `${stdout ?? ''}${stderr ?? ''}`.trim().split('\n');
  // A tsconfig that has no files of its own is no fault: another may hold the models.
  if (code.size === 0 && complaint && !/TS1800[23]/.test(complaint)) throw new RulecastError(complaint);
  return code;
}

/** tsc reads a reference's types from its build, which may not exist. `extends` takes all but the references. */
function withoutReferences({ file, options, files, include }: Tsconfig, folder: string): string {
  const typeRoots = foldersAbove(file).map((above) => join(above, 'node_modules/@types'));
  const copy = {
    extends: file,
    compilerOptions: 'typeRoots' in options ? {} : { typeRoots },
    include: include ?? (files ? [] : [dirname(file)]),
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(copy));
  return join(folder, 'tsconfig.json');
}
