// Reads a script's text around a name, to spare parsing it. Each answer errs towards parsing.
import { isObject } from '../../closure/known.js';
import { memberIn } from '../live-values.js';

const ASSIGNS = /^[\s)]*(([-+*/%|&^?]{0,2}|<<|>>>?)=(?![=>])|\+\+|--|(of|in)\b)/;
const CHANGES_NEXT = /(\+\+|--|\bdelete)[\s(]*[\w$.]*$/;
/** `[a.b] = c` and `({ a } = c)`. */
const DESTRUCTURES = /(?<!\b(?:const|let|var) *[[{][^=;]{0,300})[\]}]\s*=(?![=>])/;
const NAMED_IMPORTS = /^import\s*([\w$]+\s*,\s*)?\{[^}]*\}/gm;
/** A compiled enum, which fills its object on the spot. */
const ENUM =
  /^.*\(([\w$]+)\)(?: =>)? \{\r?\n(?:[ \t]*\1\[(?:\1\[)?"[^"\n]*"\] = [^;(\n]*;\r?\n)+(?:\s*return \1;)?\s*\}\)?\(.*/gm;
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

/** Whether a script may give a variable or a member of this name another value. */
export function mayAssign(code: string, name: string): boolean {
  const mentions = mentionsIn(code.replace(ENUM, ''), name);
  const isDeclaration = ({ before }: Mention) => /\b(const|let|var) $/.test(before);
  return mentions.some((mention) => !isDeclaration(mention) && isChanged(mention)) || DESTRUCTURES.test(code);
}

export function mayImport(code: string, name: string): boolean {
  return (code.match(/\bimport\b[^'"]*/g) ?? []).some((clause) => mentionsIn(clause, name).length > 0);
}

/** Whether a script may import or export a variable of this name. */
export function mayLink(code: string, name: string): boolean {
  const isExported = ({ before }: Mention) => /\b(export (const|let|var) |exports\.)$/.test(before);
  return mayImport(code, name) || mentionsIn(code, name).some(isExported);
}

/** Whether a script may export a whole module under a name, as `export * as all from` does. */
export function mayExportModule(text: string): boolean {
  return /\* as |exports\.[\w$]+ = \S*importStar|require_?wildcard|(return|=>) (\w+_import_\d+__|\w+_\d+)(?![.\w])/i.test(
    text,
  );
}

/** Whether a script certainly neither changes nor passes on the object that it knows by this name. */
export function onlyReads(code: string, name: string, object: object): boolean {
  const rest = code.replace(ENUM, '').replace(NAMED_IMPORTS, (clause) => (/\bas\b/.test(clause) ? clause : ''));
  const isHarmless = ({ before, after }: Mention) => {
    if (HANDED_TO_READER.test(before)) return /^\s*[,)}]/.test(after);
    if (/\b(const|let|var) $/.test(before)) return /^(;| = [[{])/.test(after);
    // Its own export, and a module's path or a text that only has the word.
    if (before.endsWith('exports.')) return after.startsWith(` = ${name};`);
    if (before.endsWith(`exports.${name} = `)) return after.startsWith(';');
    if (/(from |require\(|declare\(\[)["'][^\n;]*$/.test(before) && /^[\w./-]*["']/.test(after)) return true;
    const [access = '', key] = /^\.([\w$]+)/.exec(after) ?? [];
    if (key === undefined || isChanged({ before, after: after.slice(access.length) })) return false;
    const member = memberIn(object, key);
    return member === undefined ? /^(includes|has|indexOf|join|size)$/.test(key) : !isObject(member);
  };
  return mentionsIn(rest, name).every(isHarmless) && !DESTRUCTURES.test(rest);
}

/** Whether a script may hold a function or a method of this name. */
export function mayDefine(code: string, name: string): boolean {
  return mentionsIn(code, name).some(({ before, after }) => !before.endsWith('.') || ASSIGNS.test(after));
}

/** Whether a script has the name elsewhere than in a call of it or a list of imports. */
export function mayExportByName(code: string, name: string): boolean {
  const isCall = ({ before, after }: Mention) => /^\)?\(/.test(after) && !/\b(function\*?|get) $/.test(before);
  return !mentionsIn(code.replace(NAMED_IMPORTS, ''), name).every(isCall);
}
