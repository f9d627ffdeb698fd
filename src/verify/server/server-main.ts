// The process that `ServerProcess` starts. It answers calls to a `BuiltServer`, one at a time.
import { RulecastError } from '../../schema/error.js';
import { BuiltServer } from './built-server.js';
import type { Call, Reply } from './server-process.js';

const server = new BuiltServer();
const exit = process.exit.bind(process);
const send = process.send!.bind(process);

// The models must not end this process, nor mistake its parent for a process manager.
process.exit = (code) => {
  throw new Error(`it called process.exit(${code ?? ''})`);
};
process.send = undefined;
process.on('uncaughtException', () => undefined);
process.on('disconnect', () => exit(0));

process.on('message', async ({ method, args }: Call) => {
  const reply = (content: Reply) => send(content);
  try {
    reply({ result: await Reflect.apply(server[method], server, args) });
  } catch (error) {
    reply({ error: error instanceof RulecastError ? error.message : String(error) });
  }
});
