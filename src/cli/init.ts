import type { Command } from 'commander';
import { shown } from '../files/paths.js';
import { paintFor, print, printJson } from './terminal.js';

export function addInit(program: Command): void {
  program
    .command('init')
    .description("write a config from the app's source, without running it")
    .option('--json', 'report as JSON')
    .action(init);
}

async function init({ json }: { json?: boolean }): Promise<void> {
  const { initProject } = await import('../project/init/init-project.js');
  const { file, config, found, open } = initProject(process.cwd());
  if (json) return printJson({ ok: true, file, config, open });
  const paint = paintFor(process.stdout);
  const width = Math.max(...found.map(([label]) => label.length));
  print([
    ...found.map(([label, text]) => `${paint('green', label.padEnd(width))}  ${text}`),
    ...open.map((text) => `${paint('yellow', 'not known'.padEnd(width))}  ${text}`),
    '',
    `The code goes to ${config.out ?? 'generated'}/. Have Prettier and ESLint ignore it, since --check fails on an edit.`,
    `Wrote ${shown(file)}. Next, run: npx rulecast generate`,
  ]);
}
