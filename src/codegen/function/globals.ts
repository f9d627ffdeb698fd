import { isNode, type Tree } from '../../expression/tree.js';
import { atLevel, code, Level, type Code } from './code.js';
import { printArguments, type FunctionContext } from './context.js';
import { argumentsOf, expression } from './expressions.js';

type Type = Code['type'];

/** Calls that TypeScript's own declarations accept: parameters (`other` takes anything), how many are needed, result. */
const SIGNATURES: [name: RegExp, parameters: Type[], required: number, result: Type][] = [
  [/^String$/, ['other'], 0, 'string'],
  [/^Number$/, ['other'], 0, 'number'],
  [/^(Boolean|Number\.is\w+)$/, ['other'], 1, 'boolean'],
  [/^(Number\.)?parseInt$/, ['string', 'number'], 1, 'number'],
  [/^((Number\.)?parseFloat|Date\.parse)$/, ['string'], 1, 'number'],
  [/^is(NaN|Finite)$/, ['number'], 1, 'boolean'],
  [/^(en|de)codeURI/, ['string'], 1, 'string'],
  [/^Math\.(abs|ceil|floor|round|trunc|sign|sqrt)$/, ['number'], 1, 'number'],
  [/^Math\.(min|max|pow)$/, ['number', 'number'], 2, 'number'],
  [/^Date\.now$/, [], 0, 'number'],
  [/^JSON\.parse$/, ['string'], 1, 'any'],
  [/^JSON\.stringify$/, ['other'], 1, 'string'],
  [/^Object\.(keys|values|entries)$/, ['any'], 1, 'other'],
  [/^Object\.hasOwn$/, ['any', 'string'], 2, 'boolean'],
  [/^new Date$/, ['string'], 0, 'date'],
  [/^new \w*Error$/, ['string'], 0, 'other'],
  [/^new (Set|Map)$/, [], 0, 'other'],
  [/^new RegExp$/, ['string', 'string'], 1, 'regex'],
];

/** TypeScript knows `URL` only where the DOM's or Node's types are loaded. */
export function className(context: FunctionContext, name: string): string {
  return name === 'URL' ? `${context.loose(code('globalThis')).text}.URL` : name;
}

/** A call to a global function, or with `new` to a global class. */
export function globalCall(context: FunctionContext, name: string, items: Tree[], prefix: '' | 'new ' = ''): Code {
  if (name === 'Object.assign') return context.helper('assignMembers', ...argumentsOf(context, items));
  const hasSpread = items.some((item) => isNode(item, '...'));
  if (name === 'Array.isArray' && items.length === 1 && !hasSpread) {
    // Loosened so that the test does not narrow its operand.
    return code(`Array.isArray(${context.loose(expression(context, items[0])).text})`, 'boolean');
  }
  const [, parameters = [], required = 0, result] = SIGNATURES.find(([names]) => names.test(prefix + name)) ?? [];
  if (result && !hasSpread && items.length >= required && items.length <= parameters.length) {
    const args = items.map((item, index) => {
      const operand = expression(context, item);
      const type = parameters[index]!;
      return atLevel(type === 'other' ? operand : context.loosen(operand, type), Level.assignment);
    });
    // TypeScript takes whatever `new` makes to be truthy.
    return { ...code(prefix + name + printArguments(args), result), isEvident: prefix !== '' };
  }

  let args = argumentsOf(context, items);
  if (/^Array(\.from)?$/.test(name) && args.length > 0) {
    const sized = context.scope.runtime('sized');
    args = hasSpread ? [`...[${args.join(', ')}].map(${sized})`] : [`${sized}(${args[0]})`, ...args.slice(1)];
  }
  const [root, ...path] = name.split('.');
  const callee = [root === 'URL' ? className(context, root) : context.loose(code(root!)).text, ...path].join('.');
  return { ...code((prefix ? `new (${callee})` : callee) + printArguments(args)), isEvident: prefix !== '' };
}
