import type { Location } from '../../closure/inspector.js';
import type { Syntax } from '../../source/syntax.js';
import { Mentions } from './mentions.js';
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

const PASSES_ALL_ON = /\bexport\s*\*\s*from|export_?(Star|All)|__reExport|module\.exports\s*=.*require\(/i;
const PASSES_MODULE_ON =
  /\* as |exports\.[\w$]+ = \S*importStar|require_?wildcard|(return|=>) (\w+_import_\d+__|\w+_\d+)(?![.\w])/i;
const EMPTY = () => ScriptTree.of('')!;

/** `null` where the script does not compile or parse. */
interface Forms {
  text: string;
  code: string | null;
  mentions: Mentions;
  tree: ScriptTree | null;
  links: ModuleLinks;
  isBarrel: boolean;
  exportsModule: boolean;
}

/** One file of the project. Each form of it is made only when a question needs it. */
export class Script {
  private readonly made: Partial<Forms> = {};
  private lineStarts: number[] | undefined;
  private fallback: ScriptTree | undefined;

  constructor(readonly source: ScriptSource) {}

  get text(): string {
    return (this.made.text ??= this.source.text());
  }

  get mentions(): Mentions {
    return (this.made.mentions ??= new Mentions(this.compiled ?? this.text));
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

  /** Whether it may export all that another module does. */
  get isBarrel(): boolean {
    return (this.made.isBarrel ??= PASSES_ALL_ON.test(this.text));
  }

  /** Whether it may export a whole module under a name, as `export * as all from` does. */
  get exportsModule(): boolean {
    return (this.made.exportsModule ??= PASSES_MODULE_ON.test(this.text));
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
