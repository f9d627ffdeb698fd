import type { FunctionSyntax, Syntax, SyntaxOf, Variable } from '../../source/syntax.js';
import type { ProjectScripts } from '../scripts/project-scripts.js';
import type { Script } from '../scripts/script.js';
import type { Held } from './held.js';

export type CallSyntax = SyntaxOf<'CallExpression' | 'NewExpression'>;

/** An object on its way through the source. */
export interface Trail {
  script: Script;
  held: Held;
  /** The code here ran before the export, so its writes are in the values already. */
  isPast: boolean;
  /** The call through which it came into this function, and to which alone it returns. */
  entry?: Entry | undefined;
}

export interface Entry {
  call: CallSyntax;
  callee: FunctionSyntax;
  /** Where the call is. */
  from: Trail;
}

/** Where an object can go next. Each of these follows it on from there. */
export interface Flow {
  readonly scripts: ProjectScripts;
  /** It is the value of an expression. */
  expression(node: Syntax, trail: Trail): void;
  variable(variable: Variable, trail: Trail): void;
  /** It is assigned to a pattern, a variable or a member. */
  assign(target: Syntax, trail: Trail): void;
  /** It is kept under this name in an object that cannot be told, or in `this` of the code at `site`. */
  field(key: string, trail: Trail, site?: Syntax): void;
  /** The code writes a member of it, which may be `ANY`. */
  write(key: string, trail: Trail): void;
  /** Whether this is the first time that `held` has come to `place` by this `way`. */
  isNew(place: unknown, held: Held, way?: unknown): boolean;
}

/** The same place, with other contents. */
export const holding = (trail: Trail, all: Held[]): Trail[] => all.map((held) => ({ ...trail, held }));
