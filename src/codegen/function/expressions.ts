import { isNode, operandsOf, type Node, type Tree } from '../../expression/tree.js';
import { asTagged, decodeData, type Value } from '../../schema/value.js';
import { indent, printData, printKey, printList, quote } from '../literals.js';
import { atLevel, code, evident, Level, type Code } from './code.js';
import { isCompound, printArguments, type FunctionContext } from './context.js';
import { className, globalCall } from './globals.js';
import { link, optionalChain } from './members.js';
import { binary, BINARY_LEVELS, unary } from './operators.js';
import { arrow } from './statements.js';

export function expression(context: FunctionContext, tree: Tree | undefined): Code {
  if (!isNode(tree)) return data(tree!);
  const [operation, first, second, third] = tree;
  if (BINARY_LEVELS.has(operation)) return binary(context, tree);
  const operands = operandsOf(tree);

  switch (operation) {
    case 'undefined':
      return evident('undefined', 'other');
    case 'this':
      return code('this');
    case 'value':
      return data(first!);
    case 'var':
      return code(context.nameOf(first));
    case 'ref': {
      const { name, definition } = context.reference(first as string);
      return definition[0] === 'fn' ? evident(name, 'other') : code(name);
    }
    case 'global':
      return evident(first as string, 'other');
    case 'check':
      return evident(context.scope.runtime(first as string), 'other');
    case 'template':
      return template(context, operands);
    case '[]': {
      const isList = operands.length > 0 && operands.every((item) => !isNode(item) || item[0] === 'value');
      return evident(printList('[', argumentsOf(context, operands), ']'), isList ? 'list' : 'other');
    }
    case '{}':
      return evident(printList('{', entries(context, operands as Node[]), '}'), 'other');
    case 'fn':
      return evident(arrow(context, tree), 'other', Level.assignment);
    case 'call':
      return helperCall(context, tree) ?? link(context, expression(context, first), tree);
    case 'invoke':
      return classOperator(context, tree) ?? link(context, expression(context, first), tree);
    case 'get':
    case 'peek':
      return link(context, expression(context, first), tree);
    case '?.':
      return optionalChain(context, first, operands.slice(1) as Node[]);
    case 'builtin':
    case 'new':
      return globalCall(context, first as string, operands.slice(1), operation === 'new' ? 'new ' : '');
    case 'typeof':
      return context.helper('typeOf', argument(context, first));
    case 'instanceof':
      // Loosened so that the test does not narrow its operand.
      return code(
        `${context.loose(expression(context, first)).text} instanceof ${className(context, second as string)}`,
        'boolean',
        BINARY_LEVELS.get('in'),
      );
    case '?:':
      return conditional(context, first, second, third);
    case ',': {
      const left = expression(context, first);
      const effect = isNode(first, '=', 'set', '++', '--') ? left : context.loose(left);
      return evident(`${effect.text}, ${argument(context, second)}`, 'other', Level.comma);
    }
    case '=':
      return assignment(context, tree);
    case '++':
    case '--':
      return code(context.nameOf(first) + operation, 'number', Level.unary);
    case 'set':
    case 'delete':
      return context.helper(operation === 'set' ? 'writeMember' : 'deleteMember', ...argumentsOf(context, operands));
    default:
      return unary(context, tree);
  }
}

export function argument(context: FunctionContext, tree: Tree | undefined): string {
  if (!isNode(tree, '...')) return atLevel(expression(context, tree), Level.assignment);
  return `...${atLevel(context.loosen(expression(context, tree[1])), Level.assignment)}`;
}

export function argumentsOf(context: FunctionContext, trees: Tree[]): string[] {
  return trees.map((tree) => argument(context, tree));
}

/** The test of an `if`, a loop or a `?:`. */
export function test(context: FunctionContext, tree: Tree | undefined): Code {
  return context.testable(context.loosen(expression(context, tree), 'boolean', 'number', 'string'));
}

function data(value: Value): Code {
  const text = printData(value).replace(/^\/\* @__PURE__ \*\/ /, '');
  const tagged = asTagged(value);
  if (tagged && '$regex' in tagged) return evident(text, 'regex');
  const type = typeof decodeData(value);
  const isTyped = !tagged && (type === 'string' || type === 'number' || type === 'boolean');
  return evident(text, isTyped ? type : 'other', text.startsWith('-') ? Level.unary : Level.member);
}

function template(context: FunctionContext, parts: Tree[]): Code {
  let text = '';
  let pending = '';
  // Neighbouring texts are escaped as one, or a `$` and a `{` could meet.
  const flush = () => {
    const escape = (found: string) => (found === '\\"' ? '"' : found.startsWith('\\') ? found : `\\${found}`);
    text += quote(pending)
      .slice(1, -1)
      .replace(/\\.|`|\$\{/g, escape);
    pending = '';
  };
  for (const part of parts) {
    if (typeof part === 'string') pending += part;
    else {
      flush();
      text += `\${${expression(context, part).text}}`;
    }
  }
  flush();
  return evident(`\`${text}\``, 'string');
}

function entries(context: FunctionContext, nodes: Node[]): string[] {
  const seen = new Set<string>();
  return nodes.map((node) => {
    const [kind, key, value] = node;
    if (kind === '...') return argument(context, node);
    const text = argument(context, value);
    // TypeScript refuses a key that is written twice, unless it is computed.
    if (typeof key !== 'string' || seen.has(key)) return `[${context.loose(expression(context, key)).text}]: ${text}`;
    seen.add(key);
    return key === text && key !== '__proto__' && isNode(value, 'var', 'ref') ? key : `${printKey(key)}: ${text}`;
  });
}

/** A call to a helper that matches its signature, which needs no loosening. */
function helperCall(context: FunctionContext, [, callee, ...args]: Node): Code | undefined {
  if (!isNode(callee, 'ref')) return undefined;
  const { name, definition } = context.reference(callee[1] as string);
  const parameters = definition[0] === 'fn' ? operandsOf(definition[1]) : undefined;
  const fits = parameters?.length === args.length && ![...parameters, ...args].some((it) => isNode(it, '...'));
  return fits ? code(name + printArguments(argumentsOf(context, args))) : undefined;
}

/** `new` and `instanceof` for a library's class, which a tree writes as its methods. */
function classOperator(context: FunctionContext, [, subject, operator, ...args]: Node): Code | undefined {
  const { name, definition } = isNode(subject, 'ref') ? context.reference(subject[1] as string) : {};
  if (!isNode(definition, 'import')) return undefined;
  if (operator === 'new') return evident(`new ${name}${printArguments(argumentsOf(context, args))}`, 'any');
  if (operator !== 'instanceof' || args.length !== 1 || isNode(args[0], '...')) return undefined;
  return code(
    `${context.loose(expression(context, args[0])).text} instanceof ${name}`,
    'boolean',
    BINARY_LEVELS.get('in'),
  );
}

function conditional(context: FunctionContext, ...[condition, yes, no]: (Tree | undefined)[]): Code {
  const head = atLevel(test(context, condition), Level.test);
  const branches = [expression(context, yes), expression(context, no)];
  const [first, second] = branches.map((branch) => atLevel(branch, Level.assignment));
  // `a ? (b) : c => d` would read as an arrow function with a return type.
  const safe = first!.startsWith('(') && second!.includes('=>') ? context.loose(branches[0]!).text : first!;
  const line = `${head} ? ${safe} : ${second}`;
  const text = line.length <= 90 ? line : `${head}\n${indent(`? ${safe}\n: ${second}`)}`;
  return evident(text, branches.some(({ type }) => type === 'any') ? 'any' : 'other', Level.assignment);
}

function assignment(context: FunctionContext, node: Node): Code {
  const [, variable, value] = node;
  const name = context.nameOf(variable);
  if (!isCompound(node)) return evident(`${name} = ${argument(context, value)}`, 'other', Level.assignment);
  const [operator, , operand] = value as Node;
  const amount = context.loosen(expression(context, operand), 'number', operator === '+' ? 'string' : 'number');
  return evident(`${name} ${operator}= ${atLevel(amount, Level.assignment)}`, 'other', Level.assignment);
}
