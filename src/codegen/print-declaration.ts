import { indent } from './literals.js';

/** A function declaration. A parameter that is not used gets the underscore that compilers ask for. */
export function printDeclaration(
  name: string,
  parameters: readonly (readonly [name: string, type: string])[],
  result: string,
  body: string,
): string {
  const code = body.replace(/"(?:[^"\\]|\\.)*"/g, '""');
  const isUsed = (variable: string) =>
    new RegExp(`(?<![\\w$]|[^.]\\.)${variable.replaceAll('$', '\\$')}(?![\\w$:])`).test(code);
  const list = parameters.map(([variable, type]) => `${isUsed(variable) ? '' : '_'}${variable}: ${type}`);
  const signature = `function ${name}(${list.join(', ')}): ${result}`;
  return body ? `${signature} {\n${indent(body)}\n}` : `${signature} {}`;
}
