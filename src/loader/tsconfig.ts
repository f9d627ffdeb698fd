import { dirname, isAbsolute, join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { readJsonFile } from '../files/json-file.js';
import { findUp, forwardSlashes, isFile, isFolder, shown } from '../files/paths.js';
import { RulecastError } from '../schema/error.js';
import { isRecord } from '../schema/json.js';
import { oxcResolver } from './oxc-resolver.cjs';

/** The compiler options that change what a model does, or tell what a build is for. Every path is absolute. */
interface CompilerOptions {
  target?: string;
  module?: string;
  moduleResolution?: string;
  strict?: boolean;
  strictNullChecks?: boolean;
  useDefineForClassFields?: boolean;
  experimentalDecorators?: boolean;
  emitDecoratorMetadata?: boolean;
  verbatimModuleSyntax?: boolean;
  jsx?: string;
  noEmit?: boolean;
  customConditions?: string[];
  baseUrl?: string;
  outDir?: string;
  paths?: Record<string, string[]>;
}

/** A tsconfig with all that it extends merged in. */
export interface Tsconfig {
  file: string;
  options: CompilerOptions;
  /** The folder of the tsconfig that set `paths`, which they start from when there is no `baseUrl`. */
  pathsFolder?: string;
  files?: string[];
  include?: string[];
  references: string[];
  /** The files that it extends, however indirectly. */
  extended: string[];
  forAngular?: boolean;
}

/** Finds the tsconfig that builds each file. */
export class Tsconfigs {
  private readonly parsed = new Map<string, Tsconfig>();
  private readonly nearest = new Map<string, string | undefined>();
  private readonly packages = new (oxcResolver().ResolverFactory)({
    extensions: ['.json'],
    conditionNames: ['node', 'require', 'types'],
    mainFields: ['tsconfig'],
    mainFiles: ['tsconfig'],
  });

  constructor(
    private readonly inputs: Set<string>,
    /** The one that the config names, which replaces the search. */
    readonly chosen?: string,
  ) {}

  of(file: string): Tsconfig | undefined {
    const folder = dirname(file);
    if (!this.nearest.has(folder)) this.nearest.set(folder, this.chosen ?? findUp(folder, 'tsconfig.json'));
    const path = this.nearest.get(folder);
    if (path === undefined) return undefined;
    const tsconfig = this.read(path);
    if (tsconfig.references.length === 0 || includes(tsconfig, file)) return tsconfig;
    const referenced = tsconfig.references.filter(isFile).map((reference) => this.read(reference));
    return referenced.find((candidate) => includes(candidate, file)) ?? tsconfig;
  }

  read(file: string): Tsconfig {
    if (!this.parsed.has(file)) this.parsed.set(file, this.merge(file, []));
    return this.parsed.get(file)!;
  }

  private merge(file: string, children: string[]): Tsconfig {
    if (children.includes(file)) throw new RulecastError(`${shown(file)} extends itself. Remove one "extends".`);
    this.inputs.add(file);
    const json = readJsonFile(file) ?? {};
    if (!isRecord(json)) throw new RulecastError(`${shown(file)} must hold a JSON object.`);
    const absolute = (path: string) =>
      resolve(dirname(file), forwardSlashes(path).replace('${configDir}', dirname(children[0] ?? file)));

    let merged: Omit<Tsconfig, 'file' | 'references'> = { options: {}, extended: [] };
    for (const name of strings(json.extends)) {
      const parent = this.merge(this.locate(forwardSlashes(name), file), [...children, file]);
      const extended = [...merged.extended, ...parent.extended, parent.file];
      merged = { ...merged, ...parent, extended, options: { ...merged.options, ...parent.options } };
    }
    const own: CompilerOptions = isRecord(json.compilerOptions) ? json.compilerOptions : {};
    Object.assign(merged.options, own, typeof own.baseUrl === 'string' && { baseUrl: absolute(own.baseUrl) });
    if (typeof own.outDir === 'string') merged.options.outDir = absolute(own.outDir);
    if (own.paths) merged.pathsFolder = dirname(file);
    if (json.angularCompilerOptions) merged.forAngular = true;
    if (json.files) merged.files = strings(json.files).map(absolute);
    if (json.include) merged.include = strings(json.include).map(absolute);
    const references = [json.references].flat().flatMap((entry) => (isRecord(entry) ? strings(entry.path) : []));
    return { ...merged, file, references: references.map(absolute).map(tsconfigAt) };
  }

  private locate(name: string, child: string): string {
    const { path } = this.packages.sync(dirname(child), name);
    if (path) return path;
    const local = name.startsWith('.') || isAbsolute(name);
    this.inputs.add(resolve(dirname(child), local ? name : 'node_modules'));
    const mend = local ? 'Correct the path.' : 'Install that package.';
    throw new RulecastError(`${shown(child)} extends "${name}", which was not found. ${mend}`);
  }
}

/** The places where `paths` and `baseUrl` say that a bare import may be. */
export function mappedPaths(tsconfig: Tsconfig, specifier: string): string[] {
  const { options } = tsconfig;
  const matches = Object.entries(options.paths ?? {}).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined) return pattern === specifier ? [{ rank: Infinity, star: '', targets }] : [];
    if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return [];
    return [{ rank: prefix.length, star: specifier.slice(prefix.length, specifier.length - suffix.length), targets }];
  });
  const [best] = matches.sort((a, b) => b.rank - a.rank);
  const mapped = strings(best?.targets).map((target) =>
    targetPath(
      tsconfig,
      target.replace('*', () => best!.star),
    ),
  );
  return options.baseUrl ? [...mapped, join(options.baseUrl, specifier)] : mapped;
}

/** Every place that `paths` leads to, with its wildcard. */
export function pathTargets(tsconfig: Tsconfig): string[] {
  return Object.values(tsconfig.options.paths ?? {})
    .flatMap(strings)
    .map((target) => targetPath(tsconfig, target));
}

function targetPath({ file, options, pathsFolder }: Tsconfig, target: string): string {
  return resolve(options.baseUrl ?? pathsFolder!, forwardSlashes(target).replace('${configDir}', dirname(file)));
}

export function includes({ file, files, include = files ? [] : [dirname(file)] }: Tsconfig, path: string): boolean {
  const matches = (pattern: string) => {
    // A tsconfig's only wildcards are * and ?.
    const glob = forwardSlashes(pattern).replace(/[()[\]{}!+@]/g, '\\$&');
    return picomatch.isMatch(forwardSlashes(path), [glob, `${glob}/**`], { dot: true });
  };
  return files?.includes(path) || include.some(matches);
}

const tsconfigAt = (path: string) => (isFolder(path) ? join(path, 'tsconfig.json') : path);
const strings = (value: unknown) => [value].flat().filter((item) => typeof item === 'string');
