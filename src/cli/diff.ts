import type { Command } from 'commander';
import type { Change } from '../diff/diff-schemas.js';
import type { Witness } from '../diff/witness.js';
import type { Paint } from '../introspect/warnings/format.js';
import { headersFrom, seconds } from './fetch-flags.js';
import { filled, projectCommand, repeated, type ProjectFlags } from './options.js';
import { count, exitWith, paintFor, print, printJson, showProgress } from './terminal.js';

interface Flags extends ProjectFlags {
  header?: string[];
  timeout?: number;
  knownKeys?: boolean;
  json?: boolean;
}

const VERDICTS = {
  stricter: ['red', 'stricter'],
  undecided: ['yellow', 'undecided'],
  looser: ['green', 'looser'],
  wording: ['dim', 'wording only'],
} as const;

export function addDiff(program: Command): void {
  projectCommand(program, 'diff')
    .description('list what changed, and fail if the new server may refuse what a deployed form passes')
    .argument('<old>', 'the deployed schemas: a folder or a URL', filled)
    .argument('[new]', 'a folder or a URL (default: the models as they are now)', filled)
    .option('--known-keys', 'take it that forms send only the keys that their schema declares')
    .option('--header <header>', '"Name: value" to send to each URL; may be repeated', repeated)
    .option('--timeout <seconds>', 'how long to wait for each answer (default: 30)', seconds)
    .option('--json', 'report as JSON')
    .action(diff);
}

async function diff(old: string, now: string | undefined, flags: Flags, command: Command): Promise<void> {
  const { header = [], knownKeys, json, ...project } = flags;
  if (now !== undefined && (project.config ?? project.models))
    command.error('error: give either [new] or --config and --models, not both');
  const fetching = { headers: headersFrom(header, command), timeout: flags.timeout };
  const { currentSchemas, schemasAt } = await import('../diff/read-versions.js');
  const { diffSchemas, mayRefuse } = await import('../diff/diff-schemas.js');

  const before = await schemasAt(old, fetching);
  const trace = { inputs: new Set<string>(), progress: showProgress };
  const after = await (now === undefined ? currentSchemas(project, trace) : schemasAt(now, fetching));
  const changes = await diffSchemas(before, after, { knownKeys, progress: showProgress });
  const ok = !changes.some(mayRefuse);
  if (json) printJson({ ok, changes });
  else print([...changes.flatMap((change) => describe(change, paintFor(process.stdout))), ...summarise(changes, ok)]);
  return exitWith(ok ? 0 : 1);
}

function describe({ verdict, place, text, witness }: Change, paint: Paint): string[] {
  const [colour, name] = VERDICTS[verdict];
  const headline = `${paint(colour, name.padEnd(12))}  ${printable(`${place}: ${text}`)}`;
  return [headline, ...(witness ? show(witness).map(printable) : [])];
}

function show({ model, input, groups, issues, deferred }: Witness): string[] {
  const row = (label: string, text: string) => `  ${label.padEnd(10)}  ${text}`;
  const at = (path: unknown[]) => path.join('.') || '(input)';
  const unchecked = deferred.map(({ path, type }) => `${at(path)} ${type}`);
  return [
    row('input', `${model} ${JSON.stringify(input)}`),
    ...(groups ? [row('groups', groups.join(', '))] : []),
    ...issues.map(({ path, type, message }) => row('refused', `${at(path)}  ${type}  ${JSON.stringify(message)}`)),
    ...(unchecked.length > 0 ? [row('unchecked', `only the old server decides ${unchecked.join(', ')}`)] : []),
  ];
}

/** A schema may come from anywhere, and must not steer the terminal. */
const printable = (text: string) =>
  text.replace(/\p{Cc}/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

function summarise(changes: Change[], ok: boolean): string[] {
  if (changes.length === 0) return ['No change.'];
  const tally = Object.entries(VERDICTS).flatMap(([verdict, [, name]]) => {
    const { length } = changes.filter((change) => change.verdict === verdict);
    return length > 0 ? `${length} ${name}` : [];
  });
  const outcome = ok ? 'takes all that a deployed form passes' : 'may refuse what a deployed form passes';
  const notes = [
    changes.some(({ verdict }) => verdict === 'undecided') &&
      'For an undecided change, Rulecast found neither a reason why it is safe nor an input that it refuses.',
    changes.some(({ witness }) => witness?.hasUnknownKey) &&
      'An input above has a key that the old schema does not declare. If your forms send none, add --known-keys.',
  ];
  return [
    '',
    ...notes.filter((note) => note !== false),
    `${count(changes.length, 'change')} (${tally.join(', ')}): the new server ${outcome}.`,
  ];
}
