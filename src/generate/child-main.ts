import type { Trace } from '../project/trace.js';
import { RulecastError } from '../schema/error.js';
import { endWithParent } from './end-with-parent.js';
import type { GenerateOptions } from './generate.js';
import { runGenerate } from './run-generate.js';

const exit = process.exit.bind(process);

// The models should not see the argument.
endWithParent(Number(process.argv.pop()));

process.once('message', async (options: GenerateOptions) => {
  // The channel alone must not keep a top-level await waiting.
  process.channel?.unref();
  const trace: Trace = { inputs: new Set() };
  const ending = await runGenerate(options, trace).then(
    (result) => ({ result }),
    (error: Error) => ({ error: error instanceof RulecastError ? error.message : String(error.stack ?? error) }),
  );
  process.send!({ rulecast: { ...ending, inputs: [...trace.inputs], globs: trace.globs } }, () => exit(0));
});
