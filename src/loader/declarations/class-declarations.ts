import type { Node } from 'oxc-parser';
import type { ClassDeclaration, MemberDeclaration } from '../../introspect/declarations.js';
import { has, literalsOf, type EnumType } from '../../schema/declared-type.js';
import type { Documentation } from '../../schema/document.js';
import { RulecastError } from '../../schema/error.js';
import type { Symbols } from '../compiler/symbols.js';
import { decoratorName, eachChild } from '../compiler/syntax.js';
import { docCommentIn } from './doc-comments.js';
import { Enums } from './enums.js';
import { findClass, type FoundClass } from './find-class.js';
import type { Member } from './members.js';
import { Shapes } from './shapes.js';
import { lastName, type Written } from './site.js';
import { TypeReader, type ReaderContext } from './type-reader.js';

/** Reads classes from the files that `symbols` has parsed already, and each member only when it is asked for. */
export class ClassDeclarations {
  private readonly known = new Map<Function, ClassDeclaration | undefined>();
  private readonly context: ReaderContext;

  constructor(private readonly symbols: Symbols) {
    const shapes = new Shapes(symbols, (keys) => this.keysOf(keys));
    this.context = { symbols, shapes, enums: new Enums(symbols, shapes) };
  }

  of(owner: Function): ClassDeclaration | undefined {
    if (!this.known.has(owner))
      this.known.set(
        owner,
        unlessUnreadable(() => this.read(owner)),
      );
    return this.known.get(owner);
  }

  private read(owner: Function): ClassDeclaration | undefined {
    const found = findClass(owner, this.symbols);
    if (!found) return undefined;
    const { members, values } = this.context.shapes.ofClass(found.node, found.scope);
    return {
      documentation: this.commentOnClass(found),
      members: new Map([...members].map(([name, member]) => [name, this.declaration(member, found.scope.file)])),
      isOpen: values === 'unknown',
    };
  }

  private declaration(member: Member, home: string): MemberDeclaration {
    return {
      isData: member.kind === 'data',
      documentation: () => this.commentOn(member),
      type: (request) =>
        unlessUnreadable(() => new TypeReader(this.context, request, home).read(member.type)) ?? 'unknown',
      enums: () => unlessUnreadable(() => this.enumsMentionedBy(member)) ?? [],
    };
  }

  private keysOf(keys: Written): string[] | undefined {
    const type = new TypeReader(this.context, { isShallow: true, isWithheld: () => false }, '').read(keys);
    return literalsOf(has(type, 'items') ? type.items : type)?.map(String);
  }

  private commentOn({ origin, overridden }: Member): Documentation | undefined {
    const own = origin && docCommentIn(this.symbols.source(origin.site.scope.file), origin.lead, origin.decorators);
    return own ?? (overridden && this.commentOn(overridden));
  }

  private commentOnClass({ node, scope }: FoundClass): Documentation | undefined {
    const source = this.symbols.source(scope.file);
    const siblings = scope.owner?.type === 'TSModuleDeclaration' ? scope.owner.body?.body : source.parsed.program.body;
    const index = siblings?.findIndex((it) => it === node || ('declaration' in it && it.declaration === node)) ?? -1;
    if (index < 0) return undefined;
    const start = siblings![index - 1]?.end ?? scope.owner?.start ?? 0;
    return docCommentIn(source, { start, end: node.id?.start ?? node.body.start }, node.decorators);
  }

  private enumsMentionedBy({ origin, overridden }: Member): EnumType[] {
    const found: EnumType[] = [];
    const visit = (node: Node, isWanted: boolean) => {
      const { scope } = origin!.site;
      const isName = node.type === 'Identifier' || node.type === 'MemberExpression';
      if (isName && (isWanted || this.symbols.isNearby(node, scope))) {
        const type = this.context.enums.of(this.symbols.resolve(node, scope), lastName(node));
        if (type) found.push(type);
      }
      eachChild(node, (child, key) => key !== 'key' && key !== 'property' && visit(child, isWanted));
    };
    for (const decorator of origin?.decorators ?? []) {
      const { expression } = decorator;
      const isWanted = /^Is(Enum|In)$/.test(decoratorName(decorator));
      if (expression.type === 'CallExpression')
        expression.arguments.forEach((it, at) => visit(it, isWanted && at === 0));
    }
    return [...found, ...(overridden ? this.enumsMentionedBy(overridden) : [])];
  }
}

/** The server never runs a file that only holds types, so one that cannot be read must not stop an export. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RulecastError) return undefined;
    throw error;
  }
}
