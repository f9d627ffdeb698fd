import { indent } from './literals.js';

/** A function declaration. A parameter that is not used gets the underscore that compilers ask for. */
export function printDeclaration(
  name: string,
  parameters: readonly (readonly [name: string, type: string])[],
  result: string,
  body: string,
): string {
  const list = parameters.map(([variable, type]) => `${usesVariable(body, variable) ? '' : '_'}${variable}: ${type}`);
  const signature = `function ${name}(${list.join(', ')}): ${result}`;
  return body ? `${signature} {\n${indent(body)}\n}` : `${signature} {}`;
}

/** A string, or a name that is neither a member nor a key. */
const TOKEN = /"(?:[^"\\]|\\.)*"|(?<![\w$]|[^.]\.)[\w$]+(?![\w$:])/g;

function usesVariable(code: string, variable: string): boolean {
  for (const [token] of code.matchAll(TOKEN)) if (token === variable) return true;
  return false;
}
