// Models by route: from a config's `controllers` to the files to load, and from those to classes.
import { sep } from 'node:path';
import { byCodeUnit, shown } from '../files/paths.js';
import type { Exports } from '../loader/exports.js';
import { notFound } from '../loader/load-errors.js';
import type { Loader } from '../loader/loader.js';
import type { ModelClass } from '../peers/options.js';
import { decoratedClassNamed, hasRules } from '../peers/validator-storage.js';
import { RulecastError } from '../schema/error.js';
import { groupBy } from '../schema/group-by.js';
import type { ModelPlace } from './app/model-places.js';
import { matchPipes, type PipeMatch } from './app/pipe-match.js';
import { openApp, readApp, type App } from './app/read-app.js';
import type { Parameter, Route } from './app/routes.js';
import type { Failure } from './failures.js';
import type { Sighting } from './model-names.js';
import type { Settings } from './settings.js';

export class RouteModels {
  readonly failures: Failure[];
  /** Every file that was searched for a pipe. */
  readonly searched: string[];
  private readonly app: App;
  private readonly homes = new Map<Parameter, string>();
  private readonly classes = new Map<Parameter, ModelClass>();

  constructor(
    loader: Loader,
    private readonly settings: Settings,
    controllers: string[],
  ) {
    const evaluator = openApp(loader, settings.root, controllers);
    this.app = readApp(evaluator, controllers);
    this.searched = evaluator.app.files.filter((file) => !file.startsWith(settings.out + sep));
    this.failures = [...this.app.failures];
    for (const parameter of this.app.parameters) {
      if (!parameter.model) continue;
      const { file, from } = parameter.model;
      const condition = loader.builds.of(file, loader.builders.of(file).tsconfig).esm ? 'import' : 'require';
      const home = from === undefined ? file : loader.resolver.resolve(from, file, condition).path;
      if (home) this.homes.set(parameter, home);
      else
        this.failures.push({
          file: parameter.controller,
          error: notFound(from!, file, loader.resolver.mapped(from!, file)),
        });
    }
  }

  /** Those that declare the models. */
  get files(): string[] {
    return [...new Set(this.homes.values())].sort(byCodeUnit);
  }

  /** Takes the models out of a file that has just run. */
  pickFrom(file: string, exports: Exports): Sighting[] {
    return [...this.homes].flatMap(([parameter, home]) => {
      const model = home === file && classAt(parameter.model!, exports);
      if (!hasRules(model)) return [];
      this.classes.set(parameter, model);
      const { path, className } = parameter.model!;
      return { model, name: path.length === 1 ? path[0]! : className, file, forwarded: false };
    });
  }

  /** Each model's routes, and how their pipes compare with the config. */
  describe(models: Record<string, ModelClass>): PipeMatch & { routes: Record<string, Route[]> } {
    const names = new Map(Object.entries(models).map(([name, model]) => [model, name]));
    const groups = groupBy([...this.classes], ([, model]) => model);
    const uses = new Map(groups.map((group) => [names.get(group[0][1])!, group.map(([parameter]) => parameter)]));
    const routes = Object.fromEntries(
      [...uses].map(([name, parameters]) => [name, parameters.map(({ route }) => route)]),
    );
    return { routes, ...matchPipes(this.app, uses, this.settings) };
  }
}

function classAt({ file, path, className }: ModelPlace, exports: Exports): unknown {
  if (path.length > 0) {
    const root = typeof exports === 'function' && path[0] === 'default' ? { default: exports } : exports;
    return path.reduce<unknown>((owner, key) => Reflect.get(Object(owner), key), root);
  }
  const model = decoratedClassNamed(className);
  if (model) return model;
  throw new RulecastError(`A route takes ${className}, which ${shown(file)} does not export. Export the class.`);
}
