import { types } from 'node:util';
import { NotPortable } from '../not-portable.js';
import { analyse, isFunction, parse, type Bindings, type FunctionSyntax, type Syntax } from './syntax.js';
import { helperName, normalise } from './undo-compilers.js';

export interface Source extends Bindings {
  node: FunctionSyntax;
}

export function textOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

/** Parses the text of a function or a method, and undoes what compilers did to it. */
export function readSource(text: string): Source {
  if (/\{\s*\[native code\]\s*\}$/.test(text)) throw new NotPortable('is a native or bound function');
  const program = parse(`(${text}\n)`) ?? parse(`({${text}\n})`) ?? parse(`({${text.replace(/^#/, '')}\n})`);
  if (!program) throw new NotPortable('has source that cannot be parsed');
  normalise(program);
  const [statement] = program.body;
  let node: Syntax | undefined = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (node?.type === 'ObjectExpression' && node.properties[0]?.type === 'Property') node = node.properties[0].value;
  if (!isFunction(node)) throw new NotPortable('is a class');
  return { node, ...analyse(program) };
}

const ASYNC_HELPER = /__awaiter|__async|_async_to_generator|_asyncToGenerator/;

/** True for an `async` function, also after a compiler has rewritten it for an older target. */
export function isAsync(fn: unknown): boolean {
  if (typeof fn !== 'function') return false;
  if (types.isAsyncFunction(fn)) return true;
  const text = textOf(fn);
  // swc and Babel move the body to a function of the same name with an underscore.
  if (/\{\s*return _\w+\.apply\(this, arguments\);?\s*\}$/.test(text)) return true;
  if (!ASYNC_HELPER.test(text) || text.startsWith('class')) return false;

  const { body } = readSource(text).node;
  const last = body.type === 'BlockStatement' ? body.body.at(-1) : body;
  let result: Syntax | null | undefined = last?.type === 'ReturnStatement' ? last.argument : last;
  while (result?.type === 'CallExpression' || result?.type === 'MemberExpression') {
    if (result.type === 'CallExpression' && ASYNC_HELPER.test(helperName(result.callee))) return true;
    result = result.type === 'CallExpression' ? result.callee : result.object;
  }
  return false;
}
