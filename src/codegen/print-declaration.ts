import { indent } from './literals.js';

/** A function declaration. Compilers and linters warn of a parameter that nothing reads, underscore or not. */
export function printDeclaration(
  name: string,
  parameters: readonly (readonly [name: string, type: string])[],
  result: string,
  body: string,
): string {
  const list = parameters.map(([variable, type]) => `${variable}: ${type}`);
  const unused = parameters.flatMap(([variable]) => (usesVariable(body, variable) ? [] : `void ${variable};`));
  return `function ${name}(${list.join(', ')}): ${result} {\n${indent([...unused, body].join('\n').trim())}\n}`;
}

/** A string, or a name that is neither a member nor a key. */
const TOKEN = /"(?:[^"\\]|\\.)*"|(?<![\w$]|[^.]\.)[\w$]+(?![\w$:])/g;

function usesVariable(code: string, variable: string): boolean {
  for (const [token] of code.matchAll(TOKEN)) if (token === variable) return true;
  return false;
}
