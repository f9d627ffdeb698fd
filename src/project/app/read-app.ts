import { join } from 'node:path';
import type { Loader } from '../../loader/loader.js';
import { groupBy } from '../../schema/group-by.js';
import type { Failure } from '../failures.js';
import { findSourceFiles } from '../source-files.js';
import { globalPipes } from './global-pipes.js';
import type { Pipe } from './pipes.js';
import { controllersIn, parametersOf, type Parameter } from './routes.js';
import { AppFiles } from './source/app-files.js';
import { Evaluator } from './source/evaluator.js';

/** What the source of a NestJS app says of its validation. None of it is run. */
export interface App {
  /** The files that hold a controller or a resolver. */
  controllers: string[];
  /** The global pipes. In a workspace, those of the app with the most controllers. */
  pipes: Pipe[];
  parameters: Parameter[];
  failures: Failure[];
}

/** An evaluator over the packages that `root` and the `members` are in. */
export function openApp(loader: Loader, root: string, members: string[] = []): Evaluator {
  const places = [join(root, 'main.ts'), ...members];
  const builds = places.flatMap((file) => loader.builders.of(file).tsconfig?.options.outDir ?? []);
  return new Evaluator(new AppFiles(loader, findSourceFiles(places, builds)));
}

export function readApp(evaluator: Evaluator, files: string[]): App {
  const { resolver, tsconfigs } = evaluator.app.loader;
  const pipesOf = globalPipes(evaluator);
  const app: Pick<App, 'controllers' | 'parameters'> = { controllers: [], parameters: [] };
  for (const file of files) {
    resolver.entry = tsconfigs.of(file);
    const controllers = controllersIn(evaluator, file);
    if (controllers.length > 0) app.controllers.push(file);
    app.parameters.push(...controllers.flatMap((controller) => parametersOf(evaluator, controller, pipesOf(file))));
  }
  const apps = groupBy(app.controllers.map(pipesOf), (pipes) => pipes).sort((a, b) => b.length - a.length);
  return { ...app, pipes: apps[0]?.[0] ?? pipesOf(''), failures: [...evaluator.app.failures.values()] };
}
