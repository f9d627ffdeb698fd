import { isCheckName } from '../rules/names.js';
import { checkValue } from '../schema/check-value.js';
import { isJsonPrimitive } from '../schema/json.js';
import { CALLS, CLASSES, FORBIDDEN_MEMBER, FUNCTIONS } from './built-ins.js';
import { GRAMMAR } from './grammar.js';
import { isNode, type Node, type Tree } from './nodes.js';

const MAX_DEPTH = 150;
const MAX_NODES = 20_000;

/** What the code around a node allows. */
interface Place {
  variables: Set<string>;
  /** Those of `break`, `continue` and `this` that mean something here. */
  keywords: string[];
}

const isName = (text: string) => /^[A-Za-z_$][\w$]*$/.test(text);

/** Throws an Error that says what is wrong, unless `json` is a function that is safe to evaluate and to print. */
export function checkFunction(json: unknown): void {
  const defined = new Set<string>();
  const referred = new Set<string>();
  let nodes = 0;

  const leaves: Record<string, [what: string, accepts: (text: string, place: Place) => unknown]> = {
    t: ['text', () => true],
    m: ['member', (text) => !FORBIDDEN_MEMBER.test(text)],
    v: ['unbound variable', (text, { variables }) => variables.has(text)],
    // No variable hides another, so the evaluator and the printer cannot disagree on which one is meant.
    x: ['variable name', (text, { variables }) => isName(text) && !variables.has(text) && variables.add(text)],
    n: ['definition name', (text) => isName(text) && !defined.has(text) && defined.add(text)],
    r: ['reference', (text) => referred.add(text)],
    F: ['global', (text) => FUNCTIONS.has(text)],
    G: ['global', (text) => CALLS.has(text)],
    C: ['class', (text) => CLASSES.has(text)],
    I: ['class', (text) => CLASSES.has(text) || /^(Object|String|Number|Boolean)$/.test(text)],
    K: ['check', isCheckName],
  };

  function check(tree: Tree, kind: string, place: Place, depth: number): void {
    if (depth > MAX_DEPTH) fail('is nested too deeply');
    if (++nodes > MAX_NODES) fail('is too large');
    if (kind === 'V') return checkData(tree, depth);
    if (tree === null && '0i'.includes(kind)) return;

    const leaf = leaves[typeof tree !== 'string' ? kind : kind === 'k' ? 'm' : 'pqi'.includes(kind) ? 'x' : kind];
    if (leaf) {
      if (typeof tree !== 'string' || !leaf[1](tree, place)) fail(`cannot use the ${leaf[0]} ${show(tree)}`);
    } else if (isNode(tree)) checkNode(tree, kind, place, depth + 1);
    else if (!'eksa'.includes(kind) || !isJsonPrimitive(tree)) fail(`holds ${show(tree)} where an operation belongs`);
  }

  function checkNode([operation, ...operands]: Node, kind: string, outer: Place, depth: number): void {
    const known = GRAMMAR[kind] ?? {};
    if (typeof operation !== 'string' || !Object.hasOwn(known, operation)) {
      fail(`uses the unknown or misplaced operation ${show(operation)}`);
    }
    const [, letters = '', mark] = /(\w*)(.?)/.exec(known[operation]!)!;
    if (operands.length < letters.length - (mark ? 1 : 0) || (operands.length > letters.length && mark !== '*')) {
      fail(`gives ${show(operation)} the wrong number of operands`);
    }
    if (/^(break|continue|this)$/.test(operation) && !outer.keywords.includes(operation)) {
      fail(`uses ${show(operation)} where it has no meaning`);
    }
    const isPattern = 'Ppqi'.includes(kind);
    if (isPattern && operands.slice(0, -1).some((operand) => isNode(operand, '...'))) fail('has a misplaced rest');
    if (operation === 'let' && operands.length === 1 && isNode(operands[0])) fail('destructures nothing');

    const place = enter(operation, kind, outer);
    const order = operands.map((_, index) => index);
    // A value is computed before the variables that it fills exist, but a function may call itself.
    const isRecursive = kind === 's' && typeof operands[0] === 'string' && isNode(operands[1], 'fn');
    if (/^(let|of|default)$/.test(operation) && !(operation === 'let' && isRecursive)) {
      order.unshift(...order.splice(1, 1));
    }
    if (operation === 'for') order.push(...order.splice(0, 3));
    for (const index of order) check(operands[index]!, letters[index] ?? letters.at(-1)!, place, depth);
  }

  function checkData(value: Tree, depth: number): void {
    const descend = (inner: Tree, level: number) => {
      if (level > MAX_DEPTH) fail('is nested too deeply');
      if (inner && typeof inner === 'object') for (const item of Object.values(inner)) descend(item, level + 1);
    };
    descend(value, depth);
    checkValue(value);
  }

  check(json as Tree, 'L', { variables: new Set(), keywords: ['this'] }, 0);
  for (const name of referred) if (!defined.has(name)) fail(`refers to ${show(name)}, which it does not define`);
}

function enter(operation: string, kind: string, place: Place): Place {
  let { keywords } = place;
  if (operation === 'fn') keywords = keywords.filter((keyword) => keyword === 'this' && kind !== 'D');
  else if (/^(for|of)$/.test(operation)) keywords = [...keywords, 'break', 'continue'];
  else if (operation === 'switch') keywords = [...keywords, 'break'];
  else if (operation !== 'block' && operation !== 'try') return place;
  return { variables: new Set(place.variables), keywords };
}

function show(tree: unknown): string {
  return isJsonPrimitive(tree) ? JSON.stringify(tree).slice(0, 80) : `(${typeof tree})`;
}

function fail(problem: string): never {
  throw new Error(`holds a function that ${problem}`);
}
