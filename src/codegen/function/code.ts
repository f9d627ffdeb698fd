/** How tightly an expression binds. */
export const Level = { comma: 1, assignment: 2, test: 3, unary: 15, postfix: 16, member: 18 } as const;

/** A printed expression, with what TypeScript will make of it. */
export interface Code {
  text: string;
  level: number;
  /** `any` is accepted everywhere. `other` is accepted only where any type is. */
  type: 'any' | 'string' | 'number' | 'boolean' | 'date' | 'regex' | 'list' | 'other';
  /** TypeScript may tell from its syntax alone that it is truthy, falsy or never null, and object to a test of it. */
  isEvident?: boolean;
}

export function code(text: string, type: Code['type'] = 'any', level: number = Level.member): Code {
  return { text, level, type };
}

export function evident(text: string, type: Code['type'], level: number = Level.member): Code {
  return { text, level, type, isEvident: true };
}

/** The text, in parentheses if it binds less tightly than its place needs. */
export function atLevel({ text, level }: Code, needed: number): string {
  return level < needed ? `(${text})` : text;
}
