// Undoes what tsc, swc, esbuild and coverage tools do to a function, so that it lifts as its author wrote it.
import { restoreNullish } from './restore-nullish.js';
import { descendantsOf, isSyntax, keyOf, parse, type Syntax, type SyntaxOf } from './syntax.js';

export function normalise(program: Syntax): void {
  const nodes = descendantsOf(program);
  // The `_a` of `_b.call(_a)` goes when the optional call is restored, so it does not count.
  const receivers = nodes.map(
    (node) => node.type === 'CallExpression' && /^_\w*\.call$/.test(helperName(node.callee)) && node.arguments[0],
  );
  const names = nodes.flatMap((node) => (node.type === 'Identifier' && !receivers.includes(node) ? [node.name] : []));
  const mentions = (name: string) => names.filter((other) => other === name).length;

  function rewrite(node: Syntax): Syntax {
    for (const [key, child] of Object.entries(node)) {
      if (isSyntax(child)) Reflect.set(node, key, rewrite(child));
      else if (Array.isArray(child) && key !== 'range') {
        const items = (child as (Syntax | null)[]).filter((item) => !isCounter(item));
        Reflect.set(
          node,
          key,
          items.map((item) => item && rewrite(item)),
        );
      }
    }
    if (node.type === 'SequenceExpression') return withoutNoise(node);
    if (node.type === 'ConditionalExpression') return restoreNullish(node, mentions) ?? node;
    return (node.type === 'CallExpression' && restoreHelper(node)) || node;
  }
  rewrite(program);
}

/** istanbul's `cov_x().s[0]++`. */
function isCounter(item: Syntax | null): boolean {
  const node = item?.type === 'ExpressionStatement' ? item.expression : item;
  if (node?.type !== 'UpdateExpression') return false;
  let root: Syntax = node.argument;
  while (root.type === 'MemberExpression') root = root.object;
  return root.type === 'CallExpression' && helperName(root.callee).startsWith('cov_');
}

/** `(0, module.fn)`, and what is left around a counter. */
function withoutNoise(node: SyntaxOf<'SequenceExpression'>): Syntax {
  const { expressions } = node;
  const isPlain = expressions.slice(0, -1).every(({ type }) => type === 'Literal');
  return isPlain ? expressions.at(-1)! : node;
}

/** The name of a compiler's helper, be it inlined or imported from tslib or @swc/helpers. */
export function helperName(callee: Syntax): string {
  if (callee.type === 'Identifier') return callee.name;
  if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier') return '';
  const [owner, key] = [callee.object.name, keyOf(callee) ?? ''];
  if (key === '_') return owner;
  return owner.includes('tslib') ? key : `${owner}.${key}`;
}

function restoreHelper(call: SyntaxOf<'CallExpression'>): Syntax | undefined {
  const [first, second] = call.arguments;
  if (!first || call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  const at = { start: call.start, end: call.end, range: call.range };
  const make = (fields: object) => ({ ...at, ...fields }) as Syntax;
  const spread = (argument: Syntax) => make({ type: 'SpreadElement', argument });

  switch (helperName(call.callee)) {
    case '__name':
      return first;
    case '_type_of':
    case '_typeof':
      return make({ type: 'UnaryExpression', operator: 'typeof', argument: first });
    case '_instanceof':
      return make({ type: 'BinaryExpression', operator: 'instanceof', left: first, right: second });
    case '__pow':
      return make({ type: 'BinaryExpression', operator: '**', left: first, right: second });
    case '_to_consumable_array':
    case '_sliced_to_array':
    case '_to_array':
      return make({ type: 'ArrayExpression', elements: [spread(first)] });
    case 'Object.assign':
    case '__assign':
    case '_extends':
    case '_object_spread':
    case '_object_spread_props':
    case '__spreadValues':
    case '__spreadProps': {
      if (first.type !== 'ObjectExpression') return undefined;
      const parts = call.arguments.map((part) => (part.type === 'ObjectExpression' ? part.properties : spread(part)));
      return make({ type: 'ObjectExpression', properties: parts.flat() });
    }
    case '__rest':
    case '__objRest':
    case '_object_without_properties': {
      const keys = second?.type === 'ArrayExpression' ? second.elements : [null];
      if (!keys.every((key) => key?.type === 'Literal')) return undefined;
      const omitted = keys.map((key, index) => `${JSON.stringify(key.value)}: omitted${index}, `).join('');
      const [statement] = parse(`(({ ${omitted}...rest }) => rest)`)!.body as [SyntaxOf<'ExpressionStatement'>];
      return { ...call, callee: statement.expression, arguments: [first] };
    }
    default:
      return undefined;
  }
}
