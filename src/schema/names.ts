/** Words that cannot name a variable in a module. */
export const RESERVED_WORDS: ReadonlySet<string> = /* @__PURE__ */ new Set(
  /* @__PURE__ */
  (
    'arguments await break case catch class const continue debugger default delete do else enum eval export extends ' +
    'false finally for function if implements import in instanceof interface let new null package private protected ' +
    'public return static super switch this throw true try typeof var void while with yield undefined NaN Infinity ' +
    'require exports module'
  ).split(' '),
);

/** Words that can name a variable, but not an interface. */
export const TYPE_KEYWORDS: ReadonlySet<string> = /* @__PURE__ */ new Set(
  /* @__PURE__ */
  'any bigint boolean never number object string symbol unknown'.split(' '),
);

/** Whether a name is safe as a file name, as a part of a URL and as an export. */
export function isSafeName(name: unknown): name is string {
  return typeof name === 'string' && /^(?!(index|__proto__)$)[\p{ID_Start}_$][\p{ID_Continue}$]{0,99}$/iu.test(name);
}

/** Whether a model can have this name, which its users also import as it is. */
export function isModelName(name: unknown): name is string {
  return isSafeName(name) && !RESERVED_WORDS.has(name) && !TYPE_KEYWORDS.has(name);
}
