import { parseSync, visitorKeys, type Node, type OxcError, type ParseResult } from 'oxc-parser';
import { shown } from '../../files/paths.js';
import { place, readText } from '../../files/text.js';
import { RulecastError } from '../../schema/error.js';

type Fault = Pick<OxcError, 'message' | 'labels' | 'helpMessage'>;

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

/** The error for a file that does not compile. With `text`, the fault's offsets point into it. */
export function compileError(file: string, fault: Fault, advice: string, text?: string): RulecastError {
  const { message, labels, helpMessage } = fault;
  const offset = labels[0]?.start;
  const where = text === undefined || offset === undefined ? shown(file) : place(file, text, offset);
  const mend = helpMessage ?? advice;
  return new RulecastError(`${where} does not compile: ${message.replace(/\.$/, '')}. ${mend.replace(/\.$/, '')}.`);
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
    default:
      return node && 'id' in node ? boundNames(node.id) : [];
  }
}
