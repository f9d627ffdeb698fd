import { CLASSES } from '../../expression/built-ins.js';
import type { Tree } from '../../expression/tree.js';
import { NotPortable } from '../not-portable.js';
import { textOf } from '../source/function-source.js';
import { descendantsOf, parse, type Syntax, type SyntaxOf } from '../source/syntax.js';
import { expression, items } from './expressions.js';
import { resolve } from './resolve.js';
import type { Translation } from './translation.js';

/** A constructor's argument, and what each parameter that it names was given. The `throw` itself has no parameters. */
interface Argument {
  node: Syntax | undefined;
  parameters?: Map<string, Argument>;
}

/**
 * What a `throw` throws. An error of the project's or a framework's own class becomes the built-in that it extends.
 * NestJS sends an `HttpException`'s message to the client, so that one crosses, as the error's `sentence`.
 */
export function thrown(t: Translation, node: Syntax): Tree {
  const lineage: Function[] = [];
  let base = node.type === 'NewExpression' ? resolve(t, node.callee)?.value : undefined;
  while (typeof base === 'function' && !(base.name.endsWith('Error') && CLASSES.has(base.name))) {
    lineage.push(base);
    base = Object.getPrototypeOf(base);
  }
  if (node.type !== 'NewExpression' || typeof base !== 'function') return expression(t, node);
  const sentence = sentenceOf(t, responseOf(lineage, node.arguments));
  if (sentence !== undefined)
    return ['builtin', 'Object.assign', ['new', base.name], ['{}', [':', 'sentence', sentence]]];
  const message = node.arguments.slice(0, 1).filter((text) => /^(Template)?Literal$/.test(text.type));
  return ['new', base.name, ...items(t, message)];
}

/** Follows the arguments through each `super()` to what NestJS makes the response of. */
function responseOf(lineage: Function[], given: Syntax[]): Argument | undefined {
  const root = lineage.findIndex(({ name, prototype }) => name === 'HttpException' && 'getResponse' in prototype);
  if (root < 0) return undefined;
  let args = given.map((node): Argument => ({ node }));
  for (const type of lineage.slice(0, root)) {
    if (Object.hasOwn(type.prototype, 'getResponse')) return undefined;
    const constructor = constructorOf(type);
    if (!constructor) continue;
    const [first] = constructor.body.body;
    const call = first?.type === 'ExpressionStatement' && first.expression;
    // NestJS's own classes, such as BadRequestException, wrap their first argument in a body.
    if (/\bHttpException\.createBody\(objectOrError,/.test(textOf(type))) break;
    if (!call || call.type !== 'CallExpression' || call.callee.type !== 'Super') return undefined;
    const parameters = new Map(constructor.params.flatMap((parameter, index) => bound(parameter, args[index])));
    args = call.arguments.map((node) => ({ node, parameters }));
  }
  return args[0];
}

function bound(parameter: Syntax, argument: Argument | undefined): [string, Argument][] {
  if (parameter.type === 'Identifier') return [[parameter.name, argument ?? { node: undefined }]];
  if (parameter.type !== 'AssignmentPattern') return [];
  return bound(parameter.left, argument ?? { node: parameter.right, parameters: new Map() });
}

function constructorOf(type: Function): SyntaxOf<'FunctionExpression'> | undefined {
  const [statement] = parse(`(${textOf(type)})`)?.body ?? [];
  const node = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const members = node?.type === 'ClassExpression' ? node.body.body : [];
  return members.flatMap((member) =>
    member.type === 'MethodDefinition' && member.kind === 'constructor' ? member.value : [],
  )[0];
}

/** The response may be the sentence, a list that starts with it, or a body that has either as its `message`. */
function sentenceOf(t: Translation, { node, parameters }: Argument = { node: undefined }): Tree | undefined {
  if (!node) return undefined;
  const part = (inner: Syntax | null | undefined) => sentenceOf(t, { node: inner ?? undefined, parameters });
  if (node.type === 'ArrayExpression') return part(node.elements[0]);
  if (node.type === 'ObjectExpression') {
    // A later spread may replace the message.
    const entry = node.properties.findLast(
      (it) => it.type !== 'Property' || it.computed || nameOf(it.key) === 'message',
    );
    return entry?.type === 'Property' && !entry.computed ? part(entry.value) : undefined;
  }
  if (!parameters) return atThrow(t, node);

  if (node.type === 'Identifier') return sentenceOf(t, parameters.get(node.name));
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  const pieces =
    node.type === 'TemplateLiteral'
      ? node.quasis.flatMap(({ value, tail }, index) => [
          value.cooked!,
          ...(tail ? [] : [part(node.expressions[index])]),
        ])
      : node.type === 'BinaryExpression' && node.operator === '+'
        ? ['', part(node.left), '', part(node.right), '']
        : [undefined];
  return pieces.every((piece) => piece !== undefined) ? ['template', ...pieces] : undefined;
}

const nameOf = (key: Syntax) => (key.type === 'Identifier' ? key.name : key.type === 'Literal' ? key.value : undefined);

/** A sentence that cannot cross is left out, so that the verdict still can. */
function atThrow(t: Translation, node: Syntax): Tree | undefined {
  // The text of a caught error differs between engines.
  if (descendantsOf(node).some((inner) => t.variableOf(inner)?.defs[0]?.type === 'CatchClause')) return undefined;
  try {
    return expression(t, node);
  } catch (error) {
    if (error instanceof NotPortable) return undefined;
    throw error;
  }
}
