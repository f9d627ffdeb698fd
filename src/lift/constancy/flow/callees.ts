// Finds the project's functions that an expression may be.
import { isFunction, type FunctionSyntax, type Syntax } from '../../source/syntax.js';
import { WHOLE, type Import } from '../scripts/module-links.js';
import type { ProjectScripts } from '../scripts/project-scripts.js';
import type { Script } from '../scripts/script.js';
import { isClass, keyIn, type ClassSyntax } from '../scripts/tree.js';

export interface Callee {
  script: Script;
  fn: FunctionSyntax;
}

const found = new WeakMap<ProjectScripts, Map<Syntax | string, Callee[]>>();

/** For a class, its constructor. A method whose object cannot be told is every method of that name. */
export function calleesOf(scripts: ProjectScripts, script: Script, node: Syntax | null | undefined): Callee[] {
  return node ? remembered(scripts, node, () => search(scripts, script, node)) : [];
}

/** The package that a chain such as `_.merge` starts from. */
export function packageOf(scripts: ProjectScripts, script: Script, node: Syntax): string | undefined {
  const specifier = script.importAt(node)?.specifier;
  if (specifier === undefined)
    return node.type === 'MemberExpression' ? packageOf(scripts, script, node.object) : undefined;
  const target = scripts.supply.resolve(specifier, script);
  return target === null || (!target && !/^[./]/.test(specifier)) ? specifier : undefined;
}

function remembered(scripts: ProjectScripts, key: Syntax | string, find: () => Callee[]): Callee[] {
  if (!found.has(scripts)) found.set(scripts, new Map());
  const answers = found.get(scripts)!;
  if (!answers.has(key)) {
    // Names that lead to each other find this answer.
    answers.set(key, []);
    answers.set(key, [...new Map(find().map((callee) => [callee.fn, callee])).values()]);
  }
  return answers.get(key)!;
}

function search(scripts: ProjectScripts, script: Script, node: Syntax): Callee[] {
  const of = (...inner: (Syntax | null | undefined)[]) => inner.flatMap((part) => calleesOf(scripts, script, part));
  const { tree } = script;
  if (isFunction(node)) return [{ script, fn: node }];
  if (isClass(node)) return of(constructorOf(node) ?? node.superClass);
  const imported = script.importAt(node);
  if (imported) return exportedFunctions(scripts, script, imported);
  switch (node.type) {
    case 'Identifier': {
      const { defs = [], references = [] } = tree.variableOf(node) ?? {};
      const declared = defs
        .filter(({ type }) => /^(Function|Class)Name$/.test(type))
        .map((definition) => definition.node);
      const assigned = references
        .filter((reference) => reference.isWrite())
        .map(({ identifier }) => tree.parentOf(identifier));
      return of(...declared, ...assigned);
    }
    case 'MemberExpression': {
      const key = keyIn(node);
      const isGlobal = node.object.type === 'Identifier' && !tree.variableOf(node.object);
      if (key === undefined || isGlobal) return [];
      const type = node.object.type === 'ThisExpression' ? tree.around(node, isClass) : undefined;
      const own = type?.body.body.find((member) => member.type === 'MethodDefinition' && keyIn(member) === key);
      if (!own) return methodsNamed(scripts, key);
      const overrides = ({ script: other, fn }: Callee) => other.tree.around(fn, isClass)?.superClass;
      return [...of(own), ...methodsNamed(scripts, key).filter(overrides)];
    }
    case 'Super':
      return of(tree.around(node, isClass)?.superClass);
    case 'VariableDeclarator':
      return of(node.init);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return of(node.right);
    case 'Property':
      return tree.parentOf(node).type === 'ObjectPattern' ? methodsNamed(scripts, keyIn(node) ?? '') : of(node.value);
    case 'MethodDefinition':
    case 'PropertyDefinition':
      return of(node.value);
    case 'ChainExpression':
      return of(node.expression);
    case 'SequenceExpression':
      return of(node.expressions.at(-1));
    case 'LogicalExpression':
      return of(node.left, node.right);
    case 'ConditionalExpression':
      return of(node.consequent, node.alternate);
    case 'CallExpression':
      if (node.callee.type === 'MemberExpression' && keyIn(node.callee) === 'bind') return of(node.callee.object);
      // A wrapper such as `debounce(fn)` calls what it is given, and a factory makes a function inside itself.
      return [
        ...of(...node.arguments.filter(isFunction)),
        ...of(node.callee).flatMap((made) => resultsOf(scripts, made)),
      ];
    default:
      return [];
  }
}

function resultsOf(scripts: ProjectScripts, { script, fn }: Callee): Callee[] {
  const statements = fn.body.type === 'BlockStatement' ? fn.body.body : [];
  const results = statements.map((statement) =>
    statement.type === 'ReturnStatement' ? statement.argument : undefined,
  );
  return [fn.body, ...results].flatMap((result) => calleesOf(scripts, script, result));
}

export function constructorOf({ body }: ClassSyntax): FunctionSyntax | undefined {
  for (const member of body.body)
    if (member.type === 'MethodDefinition' && member.kind === 'constructor') return member.value;
  return undefined;
}

function methodsNamed(scripts: ProjectScripts, key: string): Callee[] {
  return remembered(scripts, key, () =>
    scripts
      .mentioning(key)
      .filter(({ mentions }) => mentions.mayDefine(key))
      .flatMap((script) =>
        script.tree.withKey(key).flatMap((node) => {
          const parent = script.tree.parentOf(node);
          if (node.type !== 'MemberExpression')
            return parent.type === 'ObjectPattern' ? [] : calleesOf(scripts, script, node);
          return parent.type === 'AssignmentExpression' && parent.left === node
            ? calleesOf(scripts, script, parent)
            : [];
        }),
      ),
  );
}

function exportedFunctions(scripts: ProjectScripts, importer: Script, { specifier, name }: Import): Callee[] {
  const target = specifier === undefined ? importer : scripts.supply.resolve(specifier, importer);
  if (target === null) return [];
  const exporters = target && !target.isBarrel ? [target] : name === 'default' ? [] : scripts.mentioning(name);
  return exporters
    .filter((script) => script === target || !script.mentions.onlyCalls(name))
    .flatMap((script) =>
      [...script.links.exports].flatMap(([node, exported]) => {
        if (exported === name || (exported === WHOLE && name === 'default')) return calleesOf(scripts, script, node);
        const members = exported === WHOLE && node.type === 'ObjectExpression' ? node.properties : [];
        return members.flatMap((member) => (keyIn(member) === name ? calleesOf(scripts, script, member) : []));
      }),
    );
}
