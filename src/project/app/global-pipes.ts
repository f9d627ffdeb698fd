import { nameOf } from '../../loader/compiler/syntax.js';
import { NEST, pipesIn, type Pipe } from './pipes.js';
import type { Evaluator } from './source/evaluator.js';
import { exportName, unknown, type Site, type Value } from './source/values.js';

/** The pipes that run on every route of a controller's app, in the order that they run. */
export function globalPipes(evaluator: Evaluator): (controller: string) => Pipe[] {
  const { app } = evaluator;
  const entries = app.containing(/\bNestFactory\s*\.create\b/);
  // Modules are set up before the main file goes on.
  const search = () =>
    [...provided(evaluator), ...used(evaluator)].flatMap(([site, values]) =>
      pipesIn(evaluator, values, site).map((pipe) => ({ pipe, file: site.context.scope.file })),
    );
  let found = search();
  if (found.length === 0) {
    // A library outside the app's folder may set the pipe up.
    for (const entry of entries) app.add(app.reachedFrom(entry));
    found = search();
  }
  const all = found.map(({ pipe }) => pipe);
  if (entries.length <= 1 && found.length <= 1) return () => all;

  // A workspace has several apps, and a seed script may start the same modules without a pipe.
  const apps = entries
    .map((entry) => app.reachedFrom(entry))
    .map((files) => ({ files, pipes: found.filter(({ file }) => files.has(file)).map(({ pipe }) => pipe) }))
    .sort((a, b) => b.pipes.length - a.pipes.length);
  return (controller) => (apps.find(({ files }) => files.has(controller)) ?? apps[0])?.pipes ?? all;
}

/** `app.useGlobalPipes(...)`. */
function used(evaluator: Evaluator): [Site, Value[]][] {
  return evaluator.app
    .find('CallExpression', /\buseGlobalPipes\b/)
    .filter(
      ({ node: { callee } }) => callee.type === 'MemberExpression' && nameOf(callee.property) === 'useGlobalPipes',
    )
    .map((site) => [site, evaluator.list(site.node.arguments, site.context)]);
}

/** `{ provide: APP_PIPE, ... }`. */
function provided(evaluator: Evaluator): [Site, Value[]][] {
  return evaluator.app.find('ObjectExpression', /\bAPP_PIPE\b/).flatMap((site): [Site, Value[]][] => {
    const token = site.node.properties.find((part) => part.type === 'Property' && nameOf(part.key) === 'provide');
    if (token?.type !== 'Property' || exportName(evaluator.evaluate(token.value, site.context), NEST) !== 'APP_PIPE')
      return [];
    const provider = evaluator.evaluate(site.node, site.context);
    if (provider.kind !== 'object') return [];
    const [factory, ...others] = ['useFactory', 'useValue', 'useClass', 'useExisting'].map((key) =>
      provider.members.get(key),
    );
    const injected =
      factory?.kind === 'function' ? factory.node.params.map((node) => unknown({ ...factory, node })) : [];
    return [[site, factory ? [evaluator.calls.result(factory, injected, site)] : others.filter((value) => !!value)]];
  });
}
