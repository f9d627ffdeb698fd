// Holds the config to the app's global pipes, and gives a model the options of its route's own.
import { pipelineOptions, type ServerOptions } from '../../introspect/options.js';
import type { Diagnostic } from '../../introspect/report.js';
import type { PipelineOptions } from '../../peers/options.js';
import { distinct } from '../../schema/group-by.js';
import { changesFrom, differences, flattened, optionIn, type Options } from './options.js';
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
  const global = app.pipes.length > 0 ? optionsOfAll(app.pipes) : undefined;
  const overrides = { ...config.overrides };
  const warnings = global ? mismatches('ValidationPipe', app.pipes, general, '') : [];
  warnings.push(...doubtWarnings(app.pipes, config, ''), ...app.parameters.flatMap(uncheckedWarning));

  for (const [name, parameters] of uses) {
    const checked = parameters.filter(({ pipes }) => pipes.length > 0);
    const written = config.overrides && Object.hasOwn(config.overrides, name) ? config.overrides[name] : undefined;
    const ownOptions = ({ pipes }: Parameter) => changesFrom(global ?? general, optionsOfAll(pipes));
    // Where routes disagree, an entry in `overrides` chooses among them.
    const withEntry = (parameter: Parameter): ServerOptions => ({
      ...config,
      overrides: { [name]: layered(ownOptions(parameter), written) },
    });
    const distance = ({ pipes }: Parameter) =>
      written ? differences(optionsOfAll(pipes), flattened(pipelineOptions(name, config))).length : 0;
    const [chosen, ...others] = checked.toSorted((a, b) => distance(a) - distance(b));
    if (!chosen) {
      if (!written && (global || !config.validation)) warnings.push(noPipeWarning(name, parameters[0]!));
      continue;
    }
    const entry = withEntry(chosen).overrides![name]!;
    if (entry.validation || entry.transform) overrides[name] = entry;
    const used = flattened(pipelineOptions(name, withEntry(chosen)));
    const isWritten = (option: string) => optionIn(written, option as keyof Options) !== undefined;
    const stated = Object.fromEntries(Object.entries(used).filter(([option]) => isWritten(option)));
    const own = chosen.pipes.filter((pipe) => !app.pipes.includes(pipe));
    warnings.push(
      ...mismatches(name, chosen.pipes, stated, `overrides.${name}.`),
      ...doubtWarnings(own, written, `overrides.${name}.`),
      ...(written ? [] : [...rivalWarning(name, chosen, others), ...sequenceWarning(name, chosen)]),
    );
  }
  return { overrides, warnings: distinct(warnings, ({ subject, cause }) => subject + cause) };
}

function layered(below: PipelineOptions, above: PipelineOptions = {}): PipelineOptions {
  const part = <Key extends keyof PipelineOptions>(key: Key) =>
    (below[key] ?? above[key]) && { ...below[key], ...above[key] };
  return { validation: part('validation'), transform: part('transform') };
}
