import type { Location } from '../../closure/inspector.js';
import type { Syntax } from '../../source/syntax.js';
import { importAt, linksOf, type Import, type ModuleLinks } from './module-links.js';
import { ScriptTree } from './tree.js';

export interface ScriptSource {
  /** Empty for code that came from no file. */
  file: string;
  /** The text that is searched for names, in any language. */
  text(): string;
  /** The same as JavaScript, or nothing if it does not compile. Default: `text`. */
  javascript?(): string | undefined;
  /** Its top-level code has run to its end in this process, so what that writes is in the values already. */
  hasRun: boolean;
  /** It was loaded into this process. */
  isLoaded: boolean;
  /** Its live exports, where the module system shows them. */
  exports?(): unknown;
}

const COMMENT_LINES = /^[ \t]*(\/\/.*|\/\*([^*]|\*(?!\/))*\*\/)/gm;
const EMPTY = () => ScriptTree.of('')!;

/** One file of the project. Each form of it is made only when a question needs it. */
export class Script {
  private readonly made: {
    text?: string;
    bare?: string;
    code?: string | null;
    tree?: ScriptTree | null;
    links?: ModuleLinks;
  } = {};
  private lineStarts: number[] | undefined;
  private fallback: ScriptTree | undefined;

  constructor(readonly source: ScriptSource) {}

  get text(): string {
    return (this.made.text ??= this.source.text());
  }

  /** JavaScript, without the comments that have lines to themselves. Its offsets are not those of `tree`. */
  get code(): string {
    return (this.made.bare ??= (this.compiled ?? this.text).replace(COMMENT_LINES, ''));
  }

  /** Empty where the script cannot be parsed. */
  get tree(): ScriptTree {
    return this.isReadable ? this.made.tree! : (this.fallback ??= EMPTY());
  }

  get isReadable(): boolean {
    if (this.made.tree === undefined) this.made.tree = (this.compiled !== null && ScriptTree.of(this.compiled)) || null;
    return this.made.tree !== null;
  }

  get links(): ModuleLinks {
    return (this.made.links ??= linksOf(this.tree));
  }

  /** Whether it exports all that another module does. */
  get isBarrel(): boolean {
    return /\bexport\s*\*\s*from|export_?(Star|All)|__reExport|module\.exports\s*=.*require\(/i.test(this.text);
  }

  importAt(node: Syntax): Import | undefined {
    return importAt(this.tree, this.links, node);
  }

  /** The function or class at a place that V8 names. */
  callableAt(location: Location): Syntax | undefined {
    return this.tree.callableAt(this.startOfLine(location.line) + location.column);
  }

  /** Whether what is at this place is certainly inside no function or block. */
  isAtTopLevel({ line, column }: Location): boolean {
    const start = this.startOfLine(line);
    return column < 200 && /^(?!\s)((?!=>)[^{])*$/.test(this.text.slice(start, start + column));
  }

  private get compiled(): string | null {
    if (this.made.code === undefined)
      this.made.code = this.source.javascript ? (this.source.javascript() ?? null) : this.text;
    return this.made.code;
  }

  private startOfLine(line: number): number {
    const breaks = () => this.text.matchAll(/\r\n?|[\n\u2028\u2029]/g);
    this.lineStarts ??= [0, ...Array.from(breaks(), (found) => found.index + found[0].length)];
    return this.lineStarts[line] ?? 0;
  }
}
