import { isNode, namesOf, nodesOf, operandsOf, type Node, type Tree } from '../../expression/tree.js';
import { printKey, printList, quote } from '../literals.js';
import { usage, type FunctionContext } from './context.js';
import { argument } from './expressions.js';
import { needsGuard } from './members.js';

type Trees = (Tree | undefined)[];

/** Prints a pattern and declares its variables. `users` is the code that may mention them. */
export function pattern(context: FunctionContext, tree: Tree | undefined, users: Trees): string {
  if (typeof tree === 'string') {
    const { isRead, isWritten } = usage(tree, users);
    return context.declare(tree, isRead || isWritten || tree.startsWith('_') ? tree : `_${tree}`);
  }
  if (!isNode(tree)) return '';
  const [kind, first, second] = tree;
  if (kind === '...') return `...${pattern(context, first, users)}`;
  if (kind === 'default') {
    const fallback = fallbackOf(context, tree);
    return `${pattern(context, first, users)} = ${fallback}`;
  }
  if (kind === ':') {
    const inner = pattern(context, second, users);
    const isShort = (inner === first || inner.startsWith(`${first as string} = `)) && !inner.startsWith('_');
    return isShort && /^[\w$]+$/.test(first as string) ? inner : `${printKey(first as string)}: ${inner}`;
  }
  const parts = operandsOf(tree).map((part) => pattern(context, part, users));
  if (kind === '[]') return `[${parts.join(', ')}${parts.at(-1) === '' ? ',' : ''}]`;
  // No comma may follow a rest.
  return printList('{', parts, '}').replace(/,\n}$/, '\n}');
}

function fallbackOf(context: FunctionContext, [, target, value]: Node): string {
  const text = argument(context, value);
  // A pattern's default would give its variables a type.
  return isNode(target) ? context.helper('loose', text).text : text;
}

/** Whether a pattern reads a member that needs a guard, which destructuring has no place for. */
export function isGuarded(tree: Tree | undefined): boolean {
  if (isNode(tree, 'default')) return isGuarded(tree[1]);
  if (isNode(tree, ':')) return needsGuard(tree[1] as string) || isGuarded(tree[2]);
  return isNode(tree) && operandsOf(tree).some(isGuarded);
}

/** The statements that declare a pattern's variables from the code of a value. */
export function declarations(context: FunctionContext, tree: Tree | undefined, source: string, users: Trees): string[] {
  const type = context.looseType;
  if (isNode(tree, 'default')) {
    const given = context.fresh('given');
    const value = `${given} === undefined ? ${argument(context, tree[2])} : ${given}`;
    return [`const ${given}: ${type} = ${source};`, ...declarations(context, tree[1], value, users)];
  }
  if (!isGuarded(tree)) {
    // TypeScript will not destructure nothing.
    const value = isNode(tree) && /^(null|undefined)$/.test(source) ? context.helper('loose', source).text : source;
    const keyword = namesOf(tree).some((name) => usage(name, users).isWritten) ? 'let' : 'const';
    return [`${keyword} ${pattern(context, tree, users)}: ${type} = ${value};`, ...unread(context, tree, users)];
  }

  const whole = context.fresh('whole');
  const parts = operandsOf(tree) as (Node | string | null)[];
  const lines = [
    `const ${whole}: ${type} = ${isNode(tree, '[]') ? `[...${context.helper('loose', source).text}]` : source};`,
  ];
  for (const [index, part] of parts.entries()) {
    if (isNode(part, ':')) {
      const member = context.helper('readMember', whole, quote(part[1] as string));
      lines.push(...declarations(context, part[2], member.text, users));
    } else if (!isNode(part, '...')) {
      if (part !== null) lines.push(...declarations(context, part, `${whole}[${index}]`, users));
    } else if (isNode(tree, '[]')) lines.push(...declarations(context, part[1], `${whole}.slice(${index})`, users));
    else {
      const taken = parts.slice(0, -1).map((entry) => `${printKey(entry![1] as string)}: ${context.fresh('_taken')}`);
      const rest = `{ ${[...taken, pattern(context, part, users)].join(', ')} }`;
      lines.push(`let ${rest}: ${type} = ${whole};`, ...unread(context, part, users));
    }
  }
  return lines;
}

/** Reads each variable that nothing else does, where an underscore does not excuse it from `noUnusedLocals`. */
export function unread(context: FunctionContext, tree: Tree | undefined, users: Trees, isExcused = false): string[] {
  const rests = nodesOf(tree).flatMap(([kind, name]) => (kind === '...' ? [name] : []));
  return namesOf(tree)
    .filter((name) => {
      const { isRead, isWritten } = usage(name, users);
      return !isRead && (isWritten || rests.includes(name) || (tree === name && !isExcused));
    })
    .map((name) => `void ${context.nameOf(name)};`);
}
