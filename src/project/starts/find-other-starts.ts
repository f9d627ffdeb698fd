import { readFileSync } from 'node:fs';
import { isFile, isInstalled } from '../../files/paths.js';
import { decode } from '../../files/text.js';
import type { OtherStart } from '../../introspect/other-starts.js';
import type { Diagnostic } from '../../introspect/report.js';
import { parsedAsJson, trialsFor, type Variables } from './other-values.js';
import { otherPlace, type Shift } from './shift.js';
import type { SourceWatch } from './source-watch.js';
import { startAgain, type StartRequest } from './start-again.js';

/** How many more loads may go into finding the variables that a project refuses other values for. */
const MAX_RETRIES = 6;

/** Loads the project again for each kind of thing that it was seen to use, with that changed. */
export async function findOtherStarts(
  watch: SourceWatch,
  request: Omit<StartRequest, 'shift'>,
  loaded: Iterable<string>,
  allowed: readonly string[] = [],
): Promise<{ starts: OtherStart[]; warnings: Diagnostic[] }> {
  const start = (shift: Shift) => startAgain({ ...request, shift }, watch.environment);
  const warnings: Diagnostic[] = [];
  const tried = new Set<string>();
  let retries = 0;

  async function atAnotherTime(): Promise<OtherStart[]> {
    const answer = await start({ time: true, place: otherPlace(allowed) });
    if ('parts' in answer)
      return [{ parts: new Map(answer.parts), causeOf: () => 'the clock, the time zone or randomness at start-up' }];
    warnings.push(clockWarning(answer.error));
    return [];
  }

  async function withVariables(variables: Variables): Promise<OtherStart[]> {
    const entries = Object.entries(variables);
    const answer = await start({ variables });
    if ('parts' in answer) {
      for (const [name] of entries) tried.add(name);
      return [{ parts: new Map(answer.parts), causeOf: (json) => blame(entries, json) }];
    }
    const unnamed = entries.filter(([name]) => !answer.error.includes(name));
    const half = Math.ceil(entries.length / 2);
    const groups = unnamed.length < entries.length ? [unnamed] : [entries.slice(0, half), entries.slice(half)];
    const smaller = groups.filter(({ length }) => length > 0 && length < entries.length && retries++ < MAX_RETRIES);
    return (await Promise.all(smaller.map((group) => withVariables(Object.fromEntries(group))))).flat();
  }

  const texts = watch.variables.size > 0 ? textsOf(loaded) : [];
  const trials = texts.length > 0 ? trialsFor(watch, texts, allowed) : [];
  const starts = await Promise.all([watch.usesTimeOrChance ? atAnotherTime() : [], ...trials.map(withVariables)]);
  const names = Object.keys(trials[0] ?? {}).filter((name) => watch.variables.has(name));
  const untried = [...new Set([...names.filter((name) => !tried.has(name)), ...parsedAsJson(names, texts)])];
  if (untried.length > 0) warnings.push(variablesWarning(untried));
  return { starts: starts.flat(), warnings };
}

function textsOf(paths: Iterable<string>): string[] {
  const files = [...paths].filter((path) => /\.[cm]?[jt]sx?$/.test(path) && !isInstalled(path) && isFile(path));
  return files.map((file) => decode(readFileSync(file)));
}

function blame(entries: [string, string][], json = ''): string {
  const shown = entries.filter(([, value]) => /\d{4}/.test(value) && json.includes(value));
  const names = (shown.length > 0 ? shown : entries).map(([name]) => name);
  return names.length === 1 ? `the environment variable ${names[0]}` : `the environment (${names.join(', ')})`;
}

const clockWarning = (error: string): Diagnostic => ({
  code: 'project',
  subject: 'start-up values',
  cause: `The models use the clock or randomness, and failed to load a second time, so values from those may be frozen: ${error}`,
  mend: 'Let the models load in two processes at once, or mark such rules with @ServerOnly().',
});

const variablesWarning = (names: string[]): Diagnostic => ({
  code: 'environment-value',
  subject: 'environment',
  cause: `Rulecast cannot try the models with other values of ${names.join(', ')}, so a rule that depends on one may differ on the server.`,
  mend: 'Mark such rules with @ServerOnly(), and add the variables that the server has alike to allowEnv.',
});
