/** Words that cannot name a variable in a module. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  (
    'arguments await break case catch class const continue debugger default delete do else enum eval export extends ' +
    'false finally for function if implements import in instanceof interface let new null package private protected ' +
    'public return static super switch this throw true try typeof var void while with yield undefined NaN Infinity ' +
    'require exports module'
  ).split(' '),
);

/** Words that can name a variable, but not an interface. */
export const TYPE_KEYWORDS: ReadonlySet<string> = new Set(
  'any bigint boolean never number object string symbol unknown'.split(' '),
);

/** Whether a model can have this name, which becomes a file name, a part of a URL and an export. */
export function isModelName(name: unknown): name is string {
  return (
    typeof name === 'string' &&
    /^[\p{ID_Start}_$][\p{ID_Continue}$]{0,99}$/u.test(name) &&
    !RESERVED_WORDS.has(name) &&
    !TYPE_KEYWORDS.has(name) &&
    !/^(index|__proto__)$/i.test(name)
  );
}
