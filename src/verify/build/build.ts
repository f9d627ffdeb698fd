import { shown } from '../../files/paths.js';

/** A project's compiled code. Each map goes by source file; JavaScript is in none. */
export interface Compilation {
  /** Scripts on the disk. */
  outputs: Map<string, string>;
  /** Scripts in memory. */
  code: Map<string, string>;
  /** The tsconfig that compiled each source. */
  tsconfigs: Map<string, string>;
}

export interface Build extends Compilation {
  kind: 'output' | 'typescript' | 'javascript';
  /** Such as `the compiled output in dist`. */
  description: string;
  /** The source or setting that changed after the output was written. */
  staleSince?: string;
}

/** Something that the user should know, and what to do about it. */
export interface Notice {
  cause: string;
  mend: string;
}

export const stalenessOf = ({ description, staleSince }: Build): Notice => ({
  cause: `${shown(staleSince!)} is newer than ${description}.`,
  mend: 'Build the project again.',
});
