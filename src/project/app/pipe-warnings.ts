import { inspect } from 'node:util';
import type { Diagnostic } from '../../introspect/report.js';
import type { PipelineOptions } from '../../peers/options.js';
import { DEFAULTS, differences, optionIn, partsOf, type Options } from './options.js';
import { optionsOfAll, type Doubt, type Pipe } from './pipes.js';
import type { Parameter } from './routes.js';

export function mismatches(subject: string, pipes: Pipe[], configured: Options, prefix: string): Diagnostic[] {
  const actual = optionsOfAll(pipes);
  const places = pipes.map(({ place }) => place).join(' and ');
  return differences(actual, configured).map((name) => ({
    code: 'pipe-options',
    subject,
    cause: `${partsOf(name)[1]} is ${inspect(actual[name])} at ${places}, and ${inspect(configured[name])} in the config.`,
    mend: `Set ${prefix}${name} to ${inspect(actual[name])} in the config.`,
  }));
}

/** An option that the config states settles a doubt about it. Any option settles one about a whole object. */
export function doubtWarnings(pipes: Pipe[], stated: PipelineOptions | undefined, prefix: string): Diagnostic[] {
  const isSettled = ({ options: [only, second] }: Doubt) =>
    second ? (stated?.[partsOf(only!)[0]] ?? stated?.transform) !== undefined : optionIn(stated, only!) !== undefined;
  return pipes
    .flatMap(({ doubts }) => doubts)
    .filter((doubt) => !isSettled(doubt))
    .map((doubt) => ({
      code: 'project',
      subject: doubt.place,
      cause: `Only the running app knows ${doubt.text}, so the config is not compared with it.`,
      mend: `Set ${prefix}${doubted(doubt)} in the config to what the server uses.`,
    }));
}

/** The key of the config that a doubt is about. */
export const doubted = ({ options: [first, second] }: Doubt): string => (second ? partsOf(first!)[0] : first!);

export function uncheckedWarning({ lost, route }: Parameter): Diagnostic[] {
  if (!lost) return [];
  const cause = `The server never checks the parameter at ${route.place}, because ${lost.cause}.`;
  return [{ code: 'project', subject: route.name, cause, mend: lost.mend }];
}

export const noPipeWarning = (subject: string, { route }: Parameter): Diagnostic => ({
  code: 'project',
  subject,
  cause: `No ValidationPipe was found for ${route.name}, so the server may take what the browser refuses.`,
  mend: 'Add one. If the app validates in another way, name its "models" in the config, in place of "controllers".',
});

export function rivalWarning(subject: string, chosen: Parameter, others: Parameter[]): Diagnostic[] {
  const differing = ({ pipes }: Parameter) => differences(optionsOfAll(chosen.pipes), optionsOfAll(pipes));
  const rival = others.find((other) => differing(other).length > 0);
  if (!rival) return [];
  const cause = `It follows ${chosen.route.name}, but ${rival.route.name} checks it with other options: ${differing(rival).join(', ')}.`;
  return [
    { code: 'project', subject, cause, mend: 'Give each route a subclass of its own, or choose with "overrides".' },
  ];
}

/** Two conversions, or two sets of groups, do not fold into one. */
export function sequenceWarning(subject: string, { route, pipes: [first, ...later] }: Parameter): Diagnostic[] {
  const isSet = (pipe: Pipe, name: keyof Options) => differences(pipe.options, DEFAULTS).includes(name);
  const hasGroups = isSet(first!, 'validation.groups') || isSet(first!, 'validation.strictGroups');
  const matters = (pipe: Pipe) => (name: keyof Options) =>
    name === 'validation.groups' ? hasGroups : name.startsWith('transform.') && (!first!.converts || isSet(pipe, name));
  const names = later.flatMap((pipe) => differences(first!.options, pipe.options).filter(matters(pipe)));
  if (names.length === 0) return [];
  const cause = `${route.name} runs a second pipe with another ${names.join(' and ')}, which the browser does not mirror.`;
  return [{ code: 'project', subject, cause, mend: 'Keep one pipe on the route, or give both the same options.' }];
}
