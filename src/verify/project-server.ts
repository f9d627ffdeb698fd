import { realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { PipeClass } from '../peers/pipeline-public.js';
import type { Project } from '../project/load-project.js';
import type { Settings } from '../project/settings.js';
import type { Trace } from '../project/trace.js';
import { RulecastError } from '../schema/error.js';
import { BuildFinder } from './build/build-finder.js';
import type { Build, Notice } from './build/build.js';
import { isTypeScript } from './build/typescript.js';
import type { ModelPlace } from './server/built-server.js';
import { ModelServer, type ServerSide, type Setup } from './server/model-server.js';
import { findNest, loadPipe, type NestPackage } from './server/nest-pipe.js';
import { ServerProcess } from './server/server-process.js';

/** What the server's side ran. */
export interface ServerReport {
  /** Compiled output, the installed TypeScript, JavaScript as it is, or Rulecast's own compiler. */
  build: Build['kind'] | 'loader';
  description: string;
  /** The version of @nestjs/common, where its ValidationPipe ran. */
  pipe?: string;
  /** Why that is less than the real server. */
  notices: Notice[];
}

type Job<T> = (side: ServerSide) => Promise<T>;

/** The server's side of a project: the nearest thing to its real server that works. */
export class ProjectServer {
  readonly config: Settings;
  /** Absent where only the loader can run the models. */
  build: Build | undefined;
  private process: ServerProcess | undefined;
  private Pipe: PipeClass | undefined;
  private readonly places: ModelPlace[];
  private readonly modelFiles: Set<string>;
  private readonly nest: NestPackage | undefined;
  private readonly notices: Notice[] = [];

  private constructor(
    private readonly project: Project,
    private readonly trace: Trace,
  ) {
    this.config = project.config;
    this.places = Object.entries(project.models).map(([name, model]) => ({
      name,
      className: model.name,
      file: realpathSync(project.files[name]!),
    }));
    this.modelFiles = new Set(this.places.map(({ file }) => file));
    if (this.config.preset !== 'nest') return;
    this.nest = findNest([join(this.config.root, 'package.json'), ...this.modelFiles]);
    const cause = "@nestjs/common is not installed, so validate() ran in place of NestJS's ValidationPipe.";
    if (!this.nest) this.notices.push({ cause, mend: "Install the server's packages." });
  }

  /** `folder` is the compiled output that the user named, for which nothing else stands in. */
  static async start(project: Project, trace: Trace, folder: string | undefined): Promise<ProjectServer> {
    const server = new ProjectServer(project, trace);
    const sources = { models: [...server.modelFiles], inputs: [...trace.inputs] };
    const finder = new BuildFinder(project.config, sources, server.notices);
    if (folder !== undefined && !finder.javascript()) await server.run(await finder.named(folder));
    else await server.runBest(finder);
    return server;
  }

  get report(): ServerReport {
    const { kind = 'loader', description = "Rulecast's own compiler" } = this.build ?? {};
    return { build: kind, description, pipe: this.nest?.version, notices: this.notices };
  }

  async withModel<T>(setup: Setup, job: Job<T>): Promise<T> {
    return this.process ? job(await this.process.choose(setup)) : this.withLoaded(setup, job);
  }

  /** Runs a job with the classes that the loader made. */
  async withLoaded<T>(setup: Setup, job: Job<T>): Promise<T> {
    const side = new ModelServer(this.project.models[setup.name]!, setup, this.Pipe);
    return job(side).finally(() => side.close());
  }

  close(): void {
    this.process?.close();
  }

  private async runBest(finder: BuildFinder): Promise<void> {
    const javascript = finder.javascript();
    try {
      if (javascript) return await this.run(javascript);
      const output = await finder.compiledOutput();
      const passOver = ({ message }: Error) => this.notices.push({ cause: message, mend: 'Build the project again.' });
      if (output) await this.run(output).catch(passOver);
      if (this.build) return;
      this.trace.progress?.("Compiling with the project's TypeScript");
      await this.run(await finder.typescript());
    } catch (error) {
      if (!(error instanceof RulecastError)) throw error;
      this.notices.push({
        cause: `${error.message} So both sides rely on Rulecast's compiler, whose faults go unseen.`,
        mend: javascript
          ? 'Point "models" at files that Node can run.'
          : 'Build the project, or install typescript. If no tsconfig names the output, pass it as --build.',
      });
      this.Pipe = this.nest && (await loadPipe(this.nest));
    }
  }

  private async run(build: Build): Promise<void> {
    const isBuilt = (file: string) => !isTypeScript(file) || build.outputs.has(file) || build.code.has(file);
    const isNeeded = (file: string) => this.modelFiles.has(file) || (isBuilt(file) && !isMain(file));
    const entries = (this.trace.entries ?? []).filter(isNeeded);
    const process = new ServerProcess(this.nest);
    try {
      await process.load(build, entries, this.places);
    } catch (error) {
      process.close();
      throw new RulecastError(`The server's side failed with ${build.description}: ${(error as Error).message}`);
    }
    [this.build, this.process] = [build, process];
  }
}

/** A wide glob may take in the file that starts the app. */
const isMain = (file: string) => /^main\.\w+$/.test(basename(file));
