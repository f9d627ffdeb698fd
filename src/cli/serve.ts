import { InvalidArgumentError, Option, type Command } from 'commander';
import { summariseWarnings } from '../introspect/warnings/format.js';
import { filled, projectCommand, wholeNumber } from './options.js';
import type { ServeOptions } from './serve-project.js';
import { exitWith, paintFor, print, printAside } from './terminal.js';

export function addServe(program: Command): void {
  projectCommand(program, 'serve')
    .description('serve the schemas and a playground over HTTP')
    .option('--port <number>', 'the port, or 0 for any free one', wholeNumber(0, 65_535), 3000)
    .option('--host <host>', 'the address to listen on', host, '127.0.0.1')
    .addOption(
      new Option('--schemas <dir>', 'serve exported schemas, without the models').argParser(filled).conflicts('models'),
    )
    .action(async (options: ServeOptions) => {
      const { serve } = await import('./serve-project.js');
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

/** Node reads an empty host as every interface, which an unset shell variable should not choose. */
function host(text: string): string {
  if (!text.trim()) throw new InvalidArgumentError('Give an address, such as 127.0.0.1.');
  return text.replace(/^\[(.*)]$/, '$1');
}
