// What only a class's source says. A loader can read that, and a running server cannot.
import type { DeclaredType, EnumType } from '../schema/declared-type.js';
import type { Documentation } from '../schema/document.js';

export interface TypeRequest {
  /** Objects are left open: the caller asks only what is a list. */
  isShallow?: boolean;
  /** A transform makes the instances, so the JSON of a class may have other members than it does. */
  isTransformed?: boolean;
  /** Whether the config keeps a member of a class on the server. */
  isWithheld(className: string, member: string): boolean;
}

export interface MemberDeclaration {
  /** A public property that holds data: no accessor, method or function. */
  isData: boolean;
  /** Its own comment, or else that of the member which it overrides. */
  documentation(): Documentation | undefined;
  type(request: TypeRequest): DeclaredType;
  /** The enums that its decorators mention. One has no members where only running it would tell them. */
  enums(): EnumType[];
}

export interface ClassDeclaration {
  documentation: Documentation | undefined;
  /** With the inherited ones, as far as the source shows them. */
  members: ReadonlyMap<string, MemberDeclaration>;
  /** It extends something that the source does not show, such as a mixin. */
  isOpen: boolean;
}

type FindDeclaration = (owner: Function) => ClassDeclaration | undefined;

let find: FindDeclaration = () => undefined;

export function useDeclarations(finder: FindDeclaration): void {
  find = finder;
}

export const declarationOf: FindDeclaration = (owner) => find(owner);
