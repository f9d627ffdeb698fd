// Finds what a class reads from outside itself to give a field its first value.
import { textOf } from '../source/function-source.js';
import { descendantsOf, isFunction, type Syntax } from '../source/syntax.js';
import { constructorOf } from './flow/callees.js';
import { DEFINES_FIELD, dottedName, isClass, keyIn, nameIn, ScriptTree, type ClassSyntax } from './scripts/tree.js';

/** A variable of a function's closure, and the members that are read from it in turn. */
export type Read = [variable: string, ...keys: string[]];

const trees = new Map<string, ScriptTree | undefined>();

/** What a class reads to fill a field. Without `field`, all that a call of the function or the class reads. */
export function readsOf(fn: object, field?: string): Read[] {
  const text = textOf(fn);
  if (field !== undefined && !text.includes(field) && !/\bthis\b/.test(text)) return [];
  if (!trees.has(text)) trees.set(text, ScriptTree.of(`(${text}\n)`) ?? ScriptTree.of(`({${text}\n})`));
  const tree = trees.get(text);
  const root = tree?.nodes.find((node) => isClass(node) || isFunction(node));
  if (!tree || !root) return [];

  const parts = new Set(isClass(root) ? partsFilling(tree, root, field) : [root]);
  const reads: Read[] = [];
  for (const part of parts) {
    for (const node of descendantsOf(part)) {
      const parent = tree.parentOf(node);
      if (node.type === 'ThisExpression' && isClass(root) && parent.type === 'MemberExpression') {
        for (const other of definitionsOf(tree, keyIn(parent))) parts.add(other);
      }
      if (node.type !== 'Identifier' || isKey(parent, node)) continue;
      const variable = tree.variableOf(node);
      if (!variable || variable.defs[0]?.type === 'ClassName') reads.push(chainFrom(tree, node));
      else for (const { identifier } of variable.references) parts.add(statementOf(tree, identifier));
    }
  }
  return reads;
}

function partsFilling(tree: ScriptTree, type: ClassSyntax, field: string | undefined): Syntax[] {
  const constructor = constructorOf(type);
  const fields = type.body.body.filter((member) => member.type === 'PropertyDefinition' && !member.static);
  if (field === undefined) return constructor ? [...fields, constructor] : fields;
  // `Object.assign(this, defaults)`, `this.reset()` and `super(size)` may fill any field.
  const statements = constructor?.body.type === 'BlockStatement' ? constructor.body.body : [];
  const mayFillAny = (statement: Syntax) =>
    descendantsOf(statement).some((node) => {
      if (node.type !== 'CallExpression' || definedField(node) !== undefined) return false;
      const receiver = node.callee.type === 'MemberExpression' ? node.callee.object : node.callee;
      return [receiver, ...node.arguments].some((part) => part.type === 'ThisExpression' || part.type === 'Super');
    });
  const isConstructing = (node: Syntax) =>
    [...fields, ...statements].some(({ start, end }) => start <= node.start && node.end <= end);
  return [...definitionsOf(tree, field).filter(isConstructing), ...statements.filter(mayFillAny)];
}

/** The fields, methods and statements that give `this` a member of this name. */
function definitionsOf(tree: ScriptTree, key: string | undefined): Syntax[] {
  const named = tree.withKey(key ?? '').flatMap((node) => {
    if (node.type === 'PropertyDefinition' || node.type === 'MethodDefinition') return [node];
    const parent = tree.parentOf(node);
    const isOwn = node.type === 'MemberExpression' && node.object.type === 'ThisExpression';
    if (!isOwn || tree.around(node, isMethod)) return [];
    return parent.type === 'MemberExpression' || (parent.type === 'AssignmentExpression' && parent.left === node)
      ? [statementOf(tree, node)]
      : [];
  });
  return [...named, ...tree.nodes.filter((node) => key !== undefined && definedField(node) === key)];
}

const isMethod = (node: Syntax): node is Syntax => node.type === 'MethodDefinition' && node.kind !== 'constructor';

const definesField = (name: string) => name === 'Object.defineProperty' || DEFINES_FIELD.test(name);

/** The field in a compiler's `_defineProperty(this, 'size', value)`. */
function definedField(node: Syntax): string | undefined {
  if (node.type !== 'CallExpression' || !definesField(dottedName(node.callee))) return undefined;
  const [target, key] = node.arguments;
  return target?.type === 'ThisExpression' && key?.type === 'Literal' ? nameIn(key) : undefined;
}

/** The whole of the statement, the parameter or the field that a node is in, with the conditions around it. */
function statementOf(tree: ScriptTree, node: Syntax): Syntax {
  const parent = tree.parentOf(node);
  const isBody = parent.type === 'BlockStatement' && isFunction(tree.parentOf(parent));
  return isBody || isFunction(parent) || /^(ClassBody|Program)$/.test(parent.type) ? node : statementOf(tree, parent);
}

function isKey(parent: Syntax, node: Syntax): boolean {
  if (parent.type === 'MemberExpression') return parent.property === node && !parent.computed;
  return 'key' in parent && 'computed' in parent && parent.key === node && !parent.computed && parent.value !== node;
}

function chainFrom(tree: ScriptTree, start: Syntax): Read {
  const read: Read = [nameIn(start)];
  for (
    let node = start, parent = tree.parentOf(node);
    parent.type === 'MemberExpression';
    parent = tree.parentOf(node)
  ) {
    const key = parent.object === node ? keyIn(parent) : undefined;
    if (key === undefined) break;
    read.push(key);
    node = parent;
  }
  return read;
}
