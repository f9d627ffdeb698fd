import { basename, dirname } from 'node:path';
import type { Script } from './script.js';
import { append } from './tree.js';

/** Finds the few scripts that a question concerns, without parsing any. */
export class ScriptIndex {
  private readonly byWord = new Map<string, Script[]>();
  private readonly known = new Set<Script>();
  /** Those that no question has needed yet. */
  private readonly unread: Script[] = [];

  add(scripts: Iterable<Script>): this {
    for (const script of scripts) {
      if (!this.known.has(script)) this.unread.push(script);
      this.known.add(script);
    }
    return this;
  }

  /** The scripts that have every word of a name. */
  mentioning(name: string): Script[] {
    for (const script of this.unread.splice(0))
      for (const word of new Set(wordsIn(script.text))) append(this.byWord, word, script);
    const lists = wordsIn(name).map((word) => this.byWord.get(word) ?? []);
    const [fewest = [], ...others] = lists.sort((a, b) => a.length - b.length);
    return others.length > 0 ? fewest.filter(({ text }) => text.includes(name)) : fewest;
  }
}

const wordsIn = (text: string): string[] => text.match(/[\w$\u0080-\uffff]+/g) ?? [];

/** What an import of a file has to spell out: `codes` for `codes.ts` and for `codes/index.ts`. */
export function stemOf(path: string): string {
  const name = basename(path).replace(/\.([cm]?[jt]sx?|json)$/, '');
  return name === 'index' ? basename(dirname(path)) : name;
}
