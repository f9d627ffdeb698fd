import { InvalidArgumentError, type Command } from 'commander';
import { summariseWarnings } from '../project/format-warnings.js';
import type { ServeOptions } from '../server/standalone.js';
import { exitWith, paintFor, print, printAside } from './terminal.js';

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('serve the schemas over HTTP')
    .option('--port <number>', 'the port, or 0 for any free one', port, 3000)
    .option('--host <host>', 'the address to listen on', host, '127.0.0.1')
    .option('--config <file>', 'the config (default: rulecast.config.*)')
    .option('--schemas <dir>', 'serve a folder of exported schemas, without the models')
    .action(async (options: ServeOptions) => {
      const { serve } = await import('../server/standalone.js');
      const { url, warnings, close } = await serve(options);
      let isStopping = false;
      const stop = () => {
        // A second signal does not wait for the requests under way.
        void (isStopping ? exitWith(0) : close().then(() => exitWith(0)));
        isStopping = true;
      };
      process.on('SIGINT', stop).on('SIGTERM', stop);
      printAside(summariseWarnings(warnings, paintFor(process.stderr)));
      print([`Serving schemas at ${url}`]);
    });
}

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

/** Node reads an empty host as every interface, which an unset shell variable should not choose. */
function host(text: string): string {
  if (!text.trim()) throw new InvalidArgumentError('Give an address, such as 127.0.0.1.');
  return text.replace(/^\[(.*)]$/, '$1');
}
