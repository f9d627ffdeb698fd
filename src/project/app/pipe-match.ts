// Holds the config to the app's global pipes, and gives a model the options of its route's own.
import { pipelineOptions, type ServerOptions } from '../../introspect/options.js';
import type { Diagnostic } from '../../introspect/report.js';
import type { PipelineOptions } from '../../peers/options.js';
import { distinct } from '../../schema/group-by.js';
import { changesFrom, differences, flattened, statedIn, type Options } from './options.js';
import {
  doubtWarnings,
  mismatches,
  noPipeWarning,
  rivalWarning,
  sequenceWarning,
  uncheckedWarning,
} from './pipe-warnings.js';
import { optionsOfAll } from './pipes.js';
import type { App } from './read-app.js';
import type { Parameter } from './routes.js';

export interface PipeMatch {
  /** The config's, with those that routes call for. */
  overrides: Record<string, PipelineOptions>;
  warnings: Diagnostic[];
}

/** `uses` has the parameters that take each model. */
export function matchPipes(app: App, uses: Map<string, Parameter[]>, config: ServerOptions): PipeMatch {
  const general = flattened(pipelineOptions('', config));
  const overrides = { ...config.overrides };
  const warnings = [
    ...(app.pipes.length > 0 ? mismatches('ValidationPipe', app.pipes, general, '') : []),
    ...doubtWarnings(app.pipes, config, ''),
    ...app.parameters.flatMap(uncheckedWarning),
  ];

  for (const [name, parameters] of uses) {
    const written = Object.hasOwn(overrides, name) ? overrides[name] : undefined;
    const [chosen, ...others] = nearestFirst(parameters, written && flattened(pipelineOptions(name, config)));
    if (!chosen) {
      warnings.push(noPipeWarning(name, parameters[0]!));
      continue;
    }
    // What the global pipes set is the config's to say, so that a difference there is reported once.
    const own = changesFrom(app.pipes.length > 0 ? optionsOfAll(app.pipes) : general, optionsOfAll(chosen.pipes));
    if (own.validation ?? own.transform) overrides[name] = layered(own, written);
    const ownPipes = chosen.pipes.filter((pipe) => !app.pipes.includes(pipe));
    warnings.push(
      ...mismatches(name, chosen.pipes, statedIn(written), `overrides.${name}.`),
      ...doubtWarnings(ownPipes, written, `overrides.${name}.`),
      ...(written ? [] : [...rivalWarning(name, chosen, others), ...sequenceWarning(name, chosen)]),
    );
  }
  return { overrides, warnings: distinct(warnings, ({ subject, cause }) => subject + cause) };
}

/** The parameters that some pipe checks. Where routes disagree, an entry in `overrides` chooses among them. */
function nearestFirst(parameters: Parameter[], wanted: Options = {}): Parameter[] {
  const distance = ({ pipes }: Parameter) => differences(optionsOfAll(pipes), wanted).length;
  return parameters.filter(({ pipes }) => pipes.length > 0).sort((a, b) => distance(a) - distance(b));
}

function layered(below: PipelineOptions, above: PipelineOptions = {}): PipelineOptions {
  const part = <Key extends keyof PipelineOptions>(key: Key) =>
    (below[key] ?? above[key]) && { ...below[key], ...above[key] };
  return { validation: part('validation'), transform: part('transform') };
}
