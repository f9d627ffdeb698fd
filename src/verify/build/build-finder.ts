import { basename } from 'node:path';
import { isFile, isFolder, shown } from '../../files/paths.js';
import type { Settings } from '../../project/settings.js';
import { RulecastError } from '../../schema/error.js';
import { stalenessOf, type Build, type Compilation, type Notice } from './build.js';
import { changedSince, scriptsIn } from './compiled-output.js';
import { CompilerRuns, type CompilerRun, type Product } from './compiler-runs.js';
import { compileWith, hasClassicApi, installedTypeScript, isTypeScript } from './typescript.js';

/** What the loader needed. */
export interface Sources {
  /** The files that define models. */
  models: string[];
  /** Every path that was read. */
  inputs: string[];
}

const NOTHING: Compilation = { outputs: new Map(), code: new Map(), tsconfigs: new Map() };

const listed = (items: string[]) => [...new Set(items)].join(' and ');
const mapped = (found: Map<string, Product>, pick: (product: Product) => string) =>
  new Map([...found].map(([source, product]) => [source, pick(product)]));

/** Finds the project's own builds of its models. */
export class BuildFinder {
  private readonly runs: CompilerRuns;
  private readonly models: string[];
  private readonly sources: string[];

  constructor(
    config: Settings,
    { models, inputs }: Sources,
    private readonly notices: Notice[],
  ) {
    this.runs = new CompilerRuns(config);
    this.models = models.filter(isTypeScript);
    const others = inputs.filter((file) => isTypeScript(file) && !basename(file).startsWith('rulecast.'));
    this.sources = [...new Set([...this.models, ...others.filter(isFile)])];
  }

  /** Where no model needs a compiler. */
  javascript(): Build | undefined {
    if (this.models.length > 0) return undefined;
    return { ...NOTHING, kind: 'javascript', description: "the models' JavaScript, run by Node" };
  }

  /** The folder that the user named, however old. */
  async named(folder: string): Promise<Build> {
    const mend = 'Give --build the folder that holds a script for each source file.';
    if (!isFolder(folder)) throw new RulecastError(`${shown(folder)} is not a folder. ${mend}`);
    const outputs = scriptsIn(folder, this.sources);
    const missing = this.models.find((file) => !outputs.has(file));
    if (missing) throw new RulecastError(`${shown(folder)} holds no script for ${shown(missing)}. ${mend}`);
    const build = outputBuild(outputs, await this.runs.products(this.sources, () => outputs), [folder]);
    if (build.staleSince) this.notices.push(stalenessOf(build));
    return build;
  }

  /** What the project last built, if that has every model and is up to date. */
  async compiledOutput(): Promise<Build | undefined> {
    const found = await this.runs.products(this.sources, ({ outDir, tsconfig }) =>
      scriptsIn(outDir, this.sources, tsconfig),
    );
    if (!this.models.every((file) => found.has(file))) return undefined;
    const folders = this.models.flatMap((file) => found.get(file)!.run.outDir ?? []);
    const outputs = mapped(found, ({ product }) => product);
    const build = outputBuild(outputs, found, folders);
    if (!build.staleSince) return build;
    const { cause, mend } = stalenessOf(build);
    this.notices.push({ cause: `${cause} So that output was not used.`, mend });
    return undefined;
  }

  /** Throws a `RulecastError` that says why, where the installed TypeScript cannot build the models. */
  async typescript(): Promise<Build> {
    const found = await this.runs.products(this.sources, compile);
    const missing = this.models.find((file) => !found.has(file));
    if (missing) throw new RulecastError(this.whyMissing(missing));

    const used = [...new Set(this.models.map((file) => found.get(file)!.run))];
    const versions = listed(used.map((run) => installedTypeScript(run)!.version));
    const settings = used.flatMap((run) => [shown(run.tsconfig.file), ...this.pluginsOf(run)]);
    return {
      ...NOTHING,
      kind: 'typescript',
      description: `TypeScript ${versions} with ${listed(settings)}`,
      code: mapped(found, ({ product }) => product),
      tsconfigs: mapped(found, ({ run }) => run.tsconfig.file),
    };
  }

  /** The plugins that ran. Whatever else `nest build` would have done gets a notice. */
  private pluginsOf(run: CompilerRun): string[] {
    const { nest } = run;
    const plugins = nest?.plugins.map(({ name }) => `the plugin ${name}`) ?? [];
    const takesPlugins = hasClassicApi(installedTypeScript(run)!);
    const lacking = nest?.usesSwc ? ['swc'] : takesPlugins ? [] : plugins;
    if (nest && lacking.length > 0) {
      const cause = `${shown(nest.file)} builds with ${listed(lacking)}, which did not run here.`;
      this.notices.push({ cause, mend: 'Build the project, and verify again.' });
    }
    return takesPlugins && !nest?.usesSwc ? plugins : [];
  }

  private whyMissing(file: string): string {
    const runs = this.runs.for(file);
    if (runs.length === 0) return `${shown(file)} has no tsconfig.json.`;
    if (!runs.some(installedTypeScript)) return 'There is no compiled output to use, and TypeScript is not installed.';
    return `${shown(file)} is not among the files of ${listed(runs.map(({ tsconfig }) => shown(tsconfig.file)))}.`;
  }
}

async function compile(run: CompilerRun): Promise<Map<string, string>> {
  const typescript = installedTypeScript(run);
  if (!typescript) return new Map();
  return compileWith(typescript, run).catch((error: Error) => {
    const [cause = ''] = error.message.split('\n');
    const failure = `TypeScript ${typescript.version} could not compile ${shown(run.tsconfig.file)}`;
    throw new RulecastError(`${failure}: ${cause.replace(/\.?$/, '.')}`);
  });
}

function outputBuild(outputs: Map<string, string>, found: Map<string, Product>, folders: string[]): Build {
  const settings = new Set([...found.values()].flatMap(({ run }) => run.settings));
  return {
    ...NOTHING,
    kind: 'output',
    description: `the compiled output ${folders.length > 0 ? `in ${listed(folders.map(shown))}` : 'beside the sources'}`,
    outputs,
    tsconfigs: mapped(found, ({ run }) => run.tsconfig.file),
    staleSince: changedSince(outputs, [...settings]),
  };
}
