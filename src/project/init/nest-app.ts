import { inspect } from 'node:util';
import { distinct } from '../../schema/group-by.js';
import { changesFrom, DEFAULTS, differences, partsOf, type Options } from '../app/options.js';
import { doubted } from '../app/pipe-warnings.js';
import { optionsOfAll, type Doubt } from '../app/pipes.js';
import type { App } from '../app/read-app.js';
import { globsFor } from './globs.js';
import { counted, type Survey } from './survey.js';

export function surveyNestApp({ controllers, pipes, parameters, failures }: App, root: string): Survey {
  // A controller is only read, so a glob may take in any other file.
  const globs = globsFor(controllers, root, () => true);
  const routes = parameters.filter(({ model }) => model);
  const classes = distinct(routes, ({ model }) => JSON.stringify(model));
  const own = routes.flatMap(({ route, pipes: all }) =>
    all.filter((pipe) => !pipes.includes(pipe)).map((pipe) => ({ route, pipe })),
  );
  const ownPipes = distinct(own, ({ pipe }) => JSON.stringify([pipe.place, pipe.options]));
  const taking = `${counted(distinct(routes, ({ route }) => route.place).length, 'parameter')} with ${classes.length} ${classes.length === 1 ? 'class' : 'classes'}`;
  const hasNone = pipes.length === 0 && (routes.length === 0 || routes.some((route) => route.pipes.length === 0));
  return {
    config: { controllers: globs, preset: 'nest', ...(pipes.length > 0 && changesFrom(DEFAULTS, optionsOfAll(pipes))) },
    found: [
      ['controllers', `${globs.join(', ')}: ${counted(controllers.length, 'file')}, ${taking}`],
      ...pipes.map(({ place, options }): [string, string] => ['global pipe', `${place}: ${listed(options)}`]),
      ...ownPipes.map(({ route, pipe }): [string, string] => [
        'route pipe',
        `${pipe.place}: ${listed(pipe.options)}, for ${route.name}`,
      ]),
    ],
    open: [
      ...failures.map(({ error }) => error.message),
      ...(hasNone
        ? [
            'No global ValidationPipe was found. If a package sets one up, copy its options to "validation" and "transform", and name "models" in place of "controllers".',
          ]
        : []),
      ...pipes.flatMap(({ doubts }) => doubts).map((doubt) => worded(doubt, `"${doubted(doubt)}"`)),
      ...ownPipes
        .flatMap(({ pipe }) => pipe.doubts)
        .map((doubt) => worded(doubt, `"${doubted(doubt)}" under the model's "overrides"`)),
    ],
  };
}

export function listed(options: Options, defaults: Options = DEFAULTS): string {
  const set = differences(defaults, options).map(
    (name) => partsOf(name)[1] + (options[name] === true ? '' : ` = ${inspect(options[name])}`),
  );
  return (
    set.join(', ') ||
    (Object.keys(options).length < Object.keys(DEFAULTS).length ? 'no option that is certain' : 'the default options')
  );
}

export const worded = ({ place, text }: Doubt, key: string): string =>
  `Only the running app knows ${text} (${place}). Set ${key} to what the server uses.`;
