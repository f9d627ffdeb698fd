import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shown } from '../../files/paths.js';
import { systemCause } from '../../files/text.js';
import { Loader } from '../../loader/loader.js';
import { RulecastError } from '../../schema/error.js';
import { openApp, readApp } from '../app/read-app.js';
import { findModelFiles } from '../model-files.js';
import { findConfig } from '../settings.js';
import { surveyBuild } from './build.js';
import { surveyEnv } from './env.js';
import { surveyNestApp } from './nest-app.js';
import { surveyPlainApp } from './plain-app.js';
import { printConfig } from './print-config.js';
import { joined, type Survey } from './survey.js';

/** Writes a config for the app in `root`, from its source alone. */
export function initProject(root: string): Survey & { file: string } {
  const existing = findConfig(root, undefined, new Set());
  if (existing) {
    throw new RulecastError(
      `${shown(existing)} exists, and is left as it is. Run "npx rulecast generate", or remove it to start again.`,
    );
  }
  const loader = new Loader(new Set(), undefined, undefined, root);
  const evaluator = openApp(loader, root);
  const app = readApp(evaluator, evaluator.app.containing(/@\w*(\.\w+)?(Controller|Resolver)\w*\(/));
  const byRoute = app.controllers.length > 0 ? surveyNestApp(app, root) : undefined;
  const source = byRoute ?? surveyPlainApp(evaluator, root);
  if (!byRoute && !source?.config.models?.length) {
    const causes = [...app.failures.map(({ error }) => error.message), ...(source?.open ?? [])];
    const none = `${root} holds no NestJS controller, and no exported class with class-validator decorators that can be loaded.`;
    throw new RulecastError(
      [
        none,
        ...causes,
        'Run this in the server\'s folder. A frontend needs no config: use "rulecast generate --from URL".',
      ].join('\n'),
    );
  }

  const files = byRoute
    ? [...app.controllers, ...app.parameters.flatMap(({ model }) => model?.file ?? [])]
    : findModelFiles({ root, models: [source!.config.models!].flat() });
  const { configName, ...build } = surveyBuild(loader, root, files);
  const survey = joined([source!, surveyEnv(evaluator, root), build]);
  const file = join(root, configName);
  try {
    writeFileSync(file, printConfig(survey.config), { flag: 'wx' });
  } catch (error) {
    throw new RulecastError(`${shown(file)} cannot be written: ${systemCause(error)}. Check the folder's permissions.`);
  }
  return { ...survey, file };
}
