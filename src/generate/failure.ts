import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { inThisPackage } from '../files/own-files.js';
import { isInstalled, shown } from '../files/paths.js';
import { asDenial } from '../files/permissions.js';
import { RulecastError } from '../schema/error.js';

/** What `inspect` prints for a stack. A brace or a comma after the last frame is not part of it. */
const FRAMES = /\n +(at .*?|\.\.\. \d+ lines matching .*?)(?=( \{|,)?$)/gm;

/** Words whatever ended a run. Only a fault in Rulecast itself comes with a stack. */
export function describeFailure(error: unknown): string {
  const known = asDenial(error) ?? error;
  if (known instanceof RulecastError) return known.message;
  const isError = error instanceof Error;
  const file = isError ? projectFileIn(error) : undefined;
  if (file || !isError) {
    const place = file ? shown(file) : 'The project';
    return `${place} threw while Rulecast read the config and the models. Correct what it reports:\n${wholeText(error)}`;
  }
  if ('syscall' in error) return `The system refused a request: ${error.message}`;
  if (error.message === 'Maximum call stack size exceeded') {
    return 'A value, a function or a chain of nested models is too deep for Rulecast. Flatten it, or narrow "models".';
  }
  return `Rulecast failed in a way that it should not. Please report this, with the model that causes it:\n${inspect(error)}`;
}

/** The innermost file of the project's own on an error's stack. */
function projectFileIn({ stack }: Error): string | undefined {
  const own = inThisPackage('dist');
  return [...String(stack).matchAll(/^ +at (?:async )?(?:.*? \()?(.+):\d+:\d+\)?$/gm)]
    .map(([, name]) => (name!.startsWith('file:') ? fileURLToPath(name!) : name!))
    .find((file) => isAbsolute(file) && !isInstalled(file) && !file.startsWith(own));
}

/** Every line of an error and of its causes, without their stacks. */
function wholeText(error: unknown): string {
  return typeof error === 'string' ? error : inspect(error).replace(FRAMES, '');
}
