import { isObject } from '../../closure/known.js';
import { memberIn } from '../live-values.js';

const ASSIGNS = /^[\s)]*(([-+*/%|&^?]{0,2}|<<|>>>?)=(?![=>])|\+\+|--|(of|in)\b)/;
const DECLARES = /\b(const|let|var) $/;
const CHANGES_NEXT = /(\+\+|--|\bdelete)[\s(]*[\w$.]*$/;
/** `[a.b] = c` and `({ a } = c)`. */
const DESTRUCTURES = /[\]}]\s*=(?![=>])(?<!\b(?:const|let|var) *[[{][^=;]{0,300}=)/;
const COMMENT_LINES = /^[ \t]*(\/\/.*|\/\*([^*]|\*(?!\/))*\*\/)/gm;
const EXPORT_LIST = /__rulecast\.declare\(\[[^\]]*\]/;
const NAMED_IMPORTS = /^import\s*([\w$]+\s*,\s*)?\{[^}]*\}/gm;
/** A compiled enum, which fills its object on the spot. */
const ENUM =
  /\(([\w$]+)\)(?: =>)? \{\r?\n(?:[ \t]*\1\[(?:\1\[)?"[^"\n]*"\] = [^;(\n]*;\r?\n)+(?:\s*return \1;)?\s*\}\)?\(.*/gm;
/** What stands before a value that class-validator or Swagger is given, and neither changes. */
const HANDED_TO_READER = /(\bIs(Enum|In|NotIn)\)?\(|\benum:)\s*([\w$]+\.)?$/;

interface Mention {
  before: string;
  after: string;
}

function mentionsIn(code: string, name: string): Mention[] {
  const mentions: Mention[] = [];
  for (let at = code.indexOf(name); at >= 0 && name; at = code.indexOf(name, at + name.length)) {
    const [before, after] = [code.slice(Math.max(0, at - 80), at), code.slice(at + name.length, at + name.length + 80)];
    if (!/[\w$]/.test(before.slice(-1) + after.slice(0, 1))) mentions.push({ before, after });
  }
  return mentions;
}

const isChanged = ({ before, after }: Mention) => ASSIGNS.test(after) || CHANGES_NEXT.test(before);

/** Reads JavaScript around a name, to spare parsing it. Each answer errs towards parsing. */
export class Mentions {
  /** Without enums, comment lines and the lists of imports that rename nothing. */
  private readonly code: string;
  private readonly importClauses: string;
  private readonly destructures: boolean;

  constructor(javascript: string) {
    const code = javascript.replace(COMMENT_LINES, '').replace(ENUM, '').replace(EXPORT_LIST, '');
    this.importClauses = code.match(/\bimport\b[^'"]*/g)?.join() ?? '';
    this.code = code.replace(NAMED_IMPORTS, (clause) => (/\bas\b/.test(clause) ? clause : ''));
    this.destructures = DESTRUCTURES.test(code);
  }

  /** It may give a variable of this name another value. */
  mayAssign(name: string): boolean {
    return this.mayChange(name, ({ before }) => !DECLARES.test(before) && !/[\w$)\]]\.$/.test(before));
  }

  /** It may set a member of this name, other than by exporting it at the top level. */
  mayAssignMember(name: string): boolean {
    return this.mayChange(name, ({ before }) => before.endsWith('.') && !before.endsWith('\nexports.'));
  }

  mayImport(name: string): boolean {
    return mentionsIn(this.importClauses, name).length > 0;
  }

  mayExport(name: string): boolean {
    return mentionsIn(this.code, name).some(({ before }) => /\b(export (const|let|var) |exports\.)$/.test(before));
  }

  /** It may hold a function or a method of this name. */
  mayDefine(name: string): boolean {
    return mentionsIn(this.code, name).some(({ before, after }) => !before.endsWith('.') || ASSIGNS.test(after));
  }

  /** It does nothing with the name but call it. */
  onlyCalls(name: string): boolean {
    const isCall = ({ before, after }: Mention) => /^\)?\(/.test(after) && !/\b(function\*?|get) $/.test(before);
    return mentionsIn(this.code, name).every(isCall);
  }

  /** It neither changes nor passes on the object that it knows by this name. */
  onlyReads(name: string, object: object): boolean {
    const isHarmless = ({ before, after }: Mention) => {
      if (HANDED_TO_READER.test(before)) return /^\s*[,)}]/.test(after);
      if (DECLARES.test(before)) return /^(;| = [[{]| = \/\* @__PURE__)/.test(after);
      // Its own export, and a module's path.
      if (before.endsWith('exports.')) return after.startsWith(` = ${name};`) || /^ = (void 0|exports\.)/.test(after);
      if (before.endsWith(`exports.${name} = `)) return after.startsWith(';');
      if (/(from |require\()["'][^\n;]*$/.test(before) && /^[\w./-]*["']/.test(after)) return true;
      const [access = '', key] = /^\.([\w$]+)/.exec(after) ?? [];
      if (key === undefined || this.destructures || isChanged({ before, after: after.slice(access.length) }))
        return false;
      const member = memberIn(object, key);
      return member === undefined ? /^(includes|has|indexOf|join|size)$/.test(key) : !isObject(member);
    };
    return mentionsIn(this.code, name).every(isHarmless);
  }

  private mayChange(name: string, counts: (mention: Mention) => boolean): boolean {
    const mentions = mentionsIn(this.code, name).filter(counts);
    return mentions.some(isChanged) || (mentions.length > 0 && this.destructures);
  }
}
