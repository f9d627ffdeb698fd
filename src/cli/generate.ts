import { Option, type Command } from 'commander';
import type { GenerateOptions } from '../generate/generate.js';
import { headersFrom, seconds } from './fetch-flags.js';
import { reportGenerate, succeeded } from './generate-report.js';
import { filled, projectCommand, repeated, type ProjectFlags } from './options.js';
import { exitWith, printAside, printError, printJson, showProgress } from './terminal.js';

interface Flags
  extends
    ProjectFlags,
    Pick<GenerateOptions, 'schemas' | 'out' | 'from' | 'timeout' | 'check' | 'strict' | 'keepGoing'> {
  header?: string[];
  watch?: boolean;
  json?: boolean;
}

export function addGenerate(program: Command): void {
  projectCommand(program, 'generate')
    .description('write schemas and validators')
    .argument('[globs...]', 'short for --models', repeated)
    .option('--schemas <dir>', 'the folder for schemas (default: schemas)', filled)
    .option('--out <dir>', 'the folder for validators (default: generated)', filled)
    .option('--from <url|dir>', 'generate from exported schemas, without the models', filled)
    .option('--header <header>', '"Name: value" to send with --from; may be repeated', repeated)
    .option('--timeout <seconds>', 'how long to wait for each answer (default: 30)', seconds)
    .option('--check', 'write nothing, and fail if the output is out of date')
    .addOption(new Option('--watch', 'generate again on every change').conflicts('check'))
    .addOption(new Option('--strict', 'fail on a deferred rule that is not marked server-only').conflicts('from'))
    .option('--keep-going', 'where files fail to load, write the other models and keep the earlier output of the rest')
    .option('--json', 'report as JSON')
    .action(async (globs: string[], { header = [], watch, json = false, ...flags }: Flags, command: Command) => {
      const models = [...globs, ...(flags.models ?? [])];
      if (models.length > 0 && flags.from) command.error('error: give either globs or --from, not both');
      const options = {
        ...flags,
        models: models.length > 0 ? models : undefined,
        headers: headersFrom(header, command),
      };
      return watch ? generateOnChange(options, json) : generateOnce(options, json);
    });
}

async function generateOnce(options: GenerateOptions, json: boolean): Promise<void> {
  const { runGenerate } = await import('../generate/run-generate.js');
  const result = await runGenerate(options, { inputs: new Set(), progress: showProgress });
  reportGenerate(result, json);
  return exitWith(succeeded(result) ? 0 : 1);
}

async function generateOnChange(options: GenerateOptions, json: boolean): Promise<void> {
  const { Watcher } = await import('../generate/watcher.js');
  const watcher = new Watcher(options, (outcome) => {
    if ('result' in outcome) return reportGenerate(outcome.result, json);
    printError(outcome.error);
    if (json) printJson({ ok: false, error: outcome.error });
  });
  let isStopping = false;
  const stop = () => {
    isStopping = true;
    void watcher.close().then(() => exitWith(0));
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  // The watcher does not keep the process alive.
  setInterval(() => undefined, 2 ** 30);
  watcher.watch();
  await watcher.refresh(false);
  if (!isStopping) printAside(['Watching for changes. Press Ctrl+C to stop.']);
}
