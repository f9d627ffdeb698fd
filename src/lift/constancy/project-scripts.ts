// The text of the project's scripts. A loader that ran them can tell it, which is far cheaper than asking the debugger.
import { holderOf, loadedScripts, sourceOf, type Scope } from '../closure/inspector.js';

/** What a loader has run: each script's text, by the object that its functions close over as `__rulecast`. */
export const compiledScripts = new Map<unknown, string>();

/** The project's scripts that a loader left to Node. */
export const requiredScripts: string[] = [];

export function projectScripts(): string[] {
  if (compiledScripts.size > 0) return [...compiledScripts.values(), ...requiredScripts];
  return [...loadedScripts()]
    .filter(([, url]) => /^(file:|\/|[a-z]:)/i.test(url) && !url.includes('node_modules'))
    .map(([scriptId]) => sourceOf(scriptId));
}

/** The text of the script around a function with these scopes, if a loader ran it. */
export function compiledScriptOf(scopes: Scope[]): string | undefined {
  const text = compiledScripts.get(holderOf('__rulecast', scopes)?.['__rulecast']);
  // What `eval` makes has the same scopes, in a script of its own.
  return text?.includes('eval(') ? undefined : text;
}
