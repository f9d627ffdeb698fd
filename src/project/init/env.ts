import { readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { forwardSlashes, isFile } from '../../files/paths.js';
import { TEMPLATE } from '../../introspect/privacy/variables.js';
import { nameOf } from '../../loader/compiler/syntax.js';
import { distinct } from '../../schema/group-by.js';
import type { Evaluator } from '../app/source/evaluator.js';
import { exportName, NOTHING, optionsOf, stringsIn, type Site, type Value } from '../app/source/values.js';
import { textOf } from '../source-files.js';
import type { Survey } from './survey.js';

/** The env files that the app names or that lie where it would look, then a template for a checkout that has none. */
export function surveyEnv(evaluator: Evaluator, root: string): Survey {
  const { app } = evaluator;
  const settings = [...configModulePaths(evaluator), ...dotenvPaths(evaluator)];
  const inScripts = [
    ...textOf(join(root, 'package.json')).matchAll(/"start[^"]*":.*?--env-file(?:-if-exists)?[= ]([^\s"]+)/g),
  ];
  const named = [
    ...settings.flatMap(([site, value]) =>
      stringsIn(value).map((path) => ({ path, where: `, named at ${app.placeOf(site)}` })),
    ),
    ...inScripts.map(([, path]) => ({ path: path!, where: ', named in package.json' })),
    { path: '.env', where: '' },
  ].map(({ path, where }) => ({ path: forwardSlashes(relative(root, resolve(root, path))), where }));

  const exists = ({ path }: { path: string }) => isFile(join(root, path));
  const template = readdirSync(root)
    .sort()
    .find((path) => TEMPLATE.test(path) && exists({ path }));
  const present = distinct(named, ({ path }) => path).filter(exists);
  const files = [
    ...present,
    ...(template && present.length === 0 ? [{ path: '.env', where: ', which does not exist yet' }] : []),
    ...(template && !present.some(({ path }) => path === template)
      ? [{ path: template, where: ', for the variables that are not set' }]
      : []),
  ];
  const unknowns = settings.flatMap(([, value]) => (value.kind === 'list' ? value.items : [value]).flatMap(optionsOf));
  return {
    config: files.length > 0 ? { envFiles: files.map(({ path }) => path) } : {},
    found: files.length > 0 ? files.map(({ path, where }) => ['env file', path + where]) : [['env file', 'none']],
    open: unknowns.flatMap((value) =>
      'site' in value
        ? `Only the running app knows the env file ${app.sourceOf(value.site)} (${app.placeOf(value.site)}). If the models need it, add it to "envFiles".`
        : [],
    ),
  };
}

function configModulePaths(evaluator: Evaluator): [Site, Value][] {
  return evaluator.app
    .find('Property', /\benvFilePath\b/)
    .filter(({ node }) => nameOf(node.key) === 'envFilePath')
    .map((site) => [site, evaluator.evaluate(site.node.value, site.context)]);
}

function dotenvPaths(evaluator: Evaluator): [Site, Value][] {
  return evaluator.app
    .find('CallExpression', /['"]dotenv['"]/)
    .filter(({ node, context }) => exportName(evaluator.evaluate(node.callee, context), /^dotenv$/) === 'config')
    .map((site) => [
      site,
      evaluator.members.named(evaluator.list(site.node.arguments, site.context)[0] ?? NOTHING, 'path', site),
    ]);
}
