import type { Command } from 'commander';
import type { Paint } from '../introspect/warnings/format.js';
import type { Verdict } from '../verify/agreement.js';
import type { Comparison } from '../verify/comparison.js';
import type { ServerReport } from '../verify/project-server.js';
import type { ModelReport } from '../verify/verify-project.js';
import { filled, projectCommand, wholeNumber, type ProjectFlags } from './options.js';
import { count, exitWith, paintFor, print, printAside, printJson, showProgress } from './terminal.js';

interface Flags extends ProjectFlags {
  out?: string;
  build?: string;
  seed: number;
  runs: number;
  runDeferred?: boolean;
  json?: boolean;
}

export function addVerify(program: Command): void {
  projectCommand(program, 'verify')
    .description("compare the generated validators with the server's own build, on inputs derived from the rules")
    .argument('[model]', 'one model, with those nested in it')
    .option('--out <dir>', 'the folder of validators (default: generated)', filled)
    .option('--build <dir>', "the server's compiled output (default: the tsconfig's outDir)", filled)
    .option('--seed <number>', 'chooses the inputs', wholeNumber(0, 2 ** 32 - 1), 1)
    .option('--runs <number>', 'inputs for each model and each of its groups', wholeNumber(1, 100_000), 500)
    .option('--run-deferred', 'also run the code that is left to the server, which may touch a database')
    .option('--json', 'report as JSON')
    .action(verify);
}

async function verify(model: string | undefined, { json, models: globs, ...flags }: Flags): Promise<void> {
  const { verifyProject } = await import('../verify/verify-project.js');
  const options = { ...flags, model, globs, runDeferred: Boolean(flags.runDeferred) };
  const { server, models } = await verifyProject(options, showProgress);
  const total = (key: 'inputs' | 'valid' | 'disagreements' | 'excused') =>
    models.reduce((sum, report) => sum + report[key], 0);
  const [inputs, valid, disagreements] = [total('inputs'), total('valid'), total('disagreements')];
  const ok = disagreements === 0;
  if (json) printJson({ ok, seed: flags.seed, inputs, valid, disagreements, server, models });
  else {
    const paint = paintFor(process.stderr);
    printAside([
      ...server.notices.flatMap(({ cause, mend }) => [`${paint('yellow', 'notice')}  ${cause}`, `        ${mend}`]),
      ...models.flatMap((report) => describe(report, paint)),
    ]);
    const outcome = ok ? 'no disagreement' : count(disagreements, 'disagreement');
    print([
      ...describeServer(server, total('excused')),
      `${count(models.length, 'model')}, ${count(inputs, 'input')} (${valid} valid), seed ${flags.seed}: ${outcome}.`,
    ]);
  }
  return exitWith(ok ? 0 : 1);
}

function describeServer({ description, pipe }: ServerReport, excused: number): string[] {
  return [
    `Server: ${description}${pipe ? `, through the ValidationPipe of NestJS ${pipe}` : ''}.`,
    ...(excused > 0
      ? [`Excused: ${count(excused, 'input')} with a key that the pipe deletes, such as "constructor".`]
      : []),
  ];
}

function describe({ name, valid, smallest, cause }: ModelReport, paint: Paint): string[] {
  if (smallest) {
    return [
      `${paint('red', 'disagreement')}  ${name}: ${smallest.breach}`,
      ...sideBySide(smallest),
      ...labelled('cause', cause ? [cause.cause, cause.mend] : []),
      '',
    ];
  }
  if (valid > 0) return [];
  return [
    `${paint('yellow', 'warning')}  ${name}: no input was valid, so only refusals were compared. Try more --runs.`,
  ];
}

const labelled = (label: string, lines: string[]) =>
  lines.map((line, index) => `  ${(index === 0 ? label : '').padEnd(7)}  ${line}`);

function sideBySide({ input, groups, server, browser }: Comparison): string[] {
  return [
    ...labelled('input', [JSON.stringify(input)]),
    ...labelled('groups', groups ? [groups.join(', ')] : []),
    ...labelled('server', linesOf(server, browser)),
    ...labelled('browser', linesOf(browser, server)),
  ];
}

/** One side's verdict. The issues that both sides have are only counted, unless their order is all that differs. */
function linesOf({ issues, deferred, threw }: Verdict, other: Verdict): string[] {
  if (threw !== undefined) return [`throws ${threw}`];
  const place = (path: unknown[]) => path.join('.') || '(input)';
  const word = (some: Verdict['issues']) =>
    some.map(({ path, type, message, context }) =>
      [place(path), type, JSON.stringify(message), JSON.stringify(context)].filter(Boolean).join('  '),
    );
  const [own, theirs] = [word(issues), word(other.issues)];
  const isReordered = own.every((line) => theirs.includes(line)) && theirs.every((line) => own.includes(line));
  const shown = own.filter((line) => isReordered || !theirs.includes(line));
  const lines = [
    ...shown,
    ...(shown.length < own.length ? [`${count(own.length - shown.length, 'issue')} that both sides report`] : []),
    ...deferred.map(({ path, type }) => `${place(path)}  ${type}  deferred`),
  ];
  return lines.length > 0 ? lines : ['no issue'];
}
