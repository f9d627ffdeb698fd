import { parseSync, visitorKeys, type Decorator, type Node, type ParseResult } from 'oxc-parser';
import { shown } from '../../files/paths.js';
import { place, readText } from '../../files/text.js';
import { RulecastError } from '../../schema/error.js';

export interface SourceFile {
  file: string;
  text: string;
  parsed: ParseResult;
}

export function parseFile(file: string): SourceFile {
  const text = readText(file, (all, offset) =>
    parseSync(file, all).comments.some(({ start, end }) => start <= offset && offset < end),
  );
  return { file, text, parsed: parseSync(file, text, { astType: 'ts', sourceType: 'unambiguous' }) };
}

export function compileError(
  { file, text }: Pick<SourceFile, 'file' | 'text'>,
  offset: number | undefined,
  cause: string,
  mend: string,
): RulecastError {
  const where = offset === undefined ? shown(file) : place(file, text, offset);
  return new RulecastError(`${where} does not compile: ${cause.replace(/\.$/, '')}. ${mend.replace(/\.$/, '')}.`);
}

/** The offset of a line and a column that count from 0. */
export function offsetAt(text: string, line: number, column: number): number {
  return text.split('\n', line).reduce((offset, { length }) => offset + length + 1, column);
}

/** Calls `visit` with each child of a node, and the key that holds it. */
export function eachChild(node: Node, visit: (child: Node, key: string) => void): void {
  for (const key of visitorKeys[node.type] ?? []) {
    const held = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
    if (!Array.isArray(held)) {
      if (held) visit(held, key);
    } else {
      for (const child of held) if (child) visit(child, key);
    }
  }
}

export function contains(node: Node, type: Node['type']): boolean {
  let found = node.type === type;
  eachChild(node, (child) => (found ||= contains(child, type)));
  return found;
}

/** `Type` for both `@Type()` and `@transformer.Type()`. */
export function decoratorName({ expression }: Decorator): string {
  const callee = expression.type === 'CallExpression' ? expression.callee : expression;
  return nameOf(callee.type === 'MemberExpression' ? callee.property : callee);
}

/** The variable that `a.b.c` or `a.b()` starts from. */
export function rootOf(node: Node): string {
  if (node.type === 'CallExpression') return rootOf(node.callee);
  return node.type === 'MemberExpression' ? rootOf(node.object) : node.type === 'Identifier' ? node.name : '';
}

/** The name that an identifier or a string literal spells. */
export function nameOf(node: Node): string {
  return node.type === 'Identifier' ? node.name : node.type === 'Literal' ? String(node.value) : '';
}

/** The variables that a declaration or a parameter binds. */
export function boundNames(node: Node | null): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => boundNames(id));
    case 'ObjectPattern':
      return node.properties.flatMap(boundNames);
    case 'ArrayPattern':
      return node.elements.flatMap(boundNames);
    case 'Property':
      return boundNames(node.value);
    case 'AssignmentPattern':
      return boundNames(node.left);
    case 'RestElement':
      return boundNames(node.argument);
    case 'TSParameterProperty':
      return boundNames(node.parameter);
    case 'TSQualifiedName':
      return boundNames(node.left);
    case 'TSEnumMember':
      return [nameOf(node.id)];
    default:
      return node && 'id' in node ? boundNames(node.id) : [];
  }
}

/** The declared type of a parameter or a variable. */
export function annotationOf(param: Node | undefined): Node | undefined {
  if (param?.type === 'TSParameterProperty') return annotationOf(param.parameter);
  if (param?.type === 'AssignmentPattern') return annotationOf(param.left);
  const annotation = param && 'typeAnnotation' in param ? param.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}
