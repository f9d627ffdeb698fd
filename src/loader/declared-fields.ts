import type { Node } from 'oxc-parser';
import type { Scope } from './compiler/scope.js';
import { eachChild, nameOf, rootOf } from './compiler/syntax.js';

/** An instance field of a class, as its source declares it. */
export interface DeclaredField {
  /** `Class.field`. */
  subject: string;
  name: string;
  hasValue: boolean;
  /** One of its decorators is class-validator's. */
  hasRule: boolean;
  /** Its class has decorators, or may inherit some. */
  inModel: boolean;
  inSubclass: boolean;
}

export function declaredFields(node: Node, scope: Scope, fields: DeclaredField[] = []): DeclaredField[] {
  if (node.type === 'ClassDeclaration') {
    const inModel = node.superClass !== null || node.body.body.some(isDecorated);
    for (const member of node.body.body) {
      if (member.type !== 'PropertyDefinition' || member.static || member.declare) continue;
      if (member.key.type === 'PrivateIdentifier') continue;
      const name = nameOf(member.key);
      fields.push({
        subject: `${node.id?.name ?? 'default'}.${name}`,
        name,
        hasValue: member.value !== null,
        hasRule: member.decorators.some(
          ({ expression }) => scope.importOf(rootOf(expression))?.from === 'class-validator',
        ),
        inModel,
        inSubclass: node.superClass !== null,
      });
    }
  }
  eachChild(node, (child) => /(Declaration|Statement|Block)$/.test(child.type) && declaredFields(child, scope, fields));
  return fields;
}

const isDecorated = (member: Node) => 'decorators' in member && !!member.decorators?.length;
