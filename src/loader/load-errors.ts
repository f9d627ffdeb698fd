import { shown } from '../files/paths.js';
import { RulecastError } from '../schema/error.js';

/** What to do about a file that fails, where its error tells nothing better. It depends on why the file is loaded. */
export interface Advice {
  uncompiled: string;
  threw: string;
}

export const MODEL_ADVICE: Advice = {
  uncompiled: 'Correct the file, or narrow "models" so that nothing imports it.',
  threw: 'Rulecast runs your model files and all that they import: give them what they need, or narrow "models".',
};

export const CONFIG_ADVICE: Advice = {
  uncompiled: 'Correct the file.',
  threw: 'Rulecast runs the config and all that it imports: give them what they need.',
};

export function notFound(specifier: string, importer: string, mapped: string[]): RulecastError {
  const mend = /^[./]|^[a-z]:/i.test(specifier)
    ? 'Correct the path.'
    : mapped.length > 0
      ? `Install the package, or correct "paths" in the tsconfig, which lead to ${shown(mapped[0]!)}.`
      : 'Install the package, build it if it is in your workspace, or map the name under "paths" in the tsconfig.';
  return new RulecastError(`${shown(importer)} imports "${specifier}", which was not found. ${mend}`);
}

/** What a file threw while it ran. `chain` leads from the model file to it. */
export function threw(error: unknown, chain: string[], advice: Advice): RulecastError {
  if (error instanceof RulecastError) return error;
  const [cause = ''] = String(error).split('\n');
  const through = chain.length > 1 ? ` (imported through ${chain.slice(0, -1).map(shown).join(' > ')})` : '';
  const mend = /Reflect\.\w+ is not a function/.test(cause)
    ? 'Install reflect-metadata.'
    : /await is only valid|ASYNC_MODULE|top-level await/.test(cause)
      ? 'Top-level await needs an ES module: set "type": "module" in package.json.'
      : advice.threw;
  const file = shown(chain.at(-1)!);
  return new RulecastError(`${file}${through} threw while loading: ${cause.replace(/\.$/, '')}. ${mend}`, {
    cause: error,
  });
}
