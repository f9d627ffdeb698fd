import { h, type Child } from './dom.js';

const TOKENS = {
  comment: /\/\/.*|\/\*[^]*?\*\//,
  key: /"(?:[^"\\\n]|\\.)*"(?=:)/,
  string: /"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\.)*`|(?<=[=(,[] ?)\/(?:[^/\\\n]|\\.)+\/[a-z]*/,
  literal: /\b(?:true|false|null|undefined|\d[\d.]*)\b/,
  keyword: /\b(?:const|else|export|for|from|function|if|import|interface|let|new|of|return|typeof)\b|\btype(?= \w)/,
};
const KINDS = Object.keys(TOKENS);
const TOKEN = new RegExp(
  Object.values(TOKENS)
    .map(({ source }) => `(${source})`)
    .join('|'),
  'g',
);

/** Colours JSON and generated TypeScript. A wrong guess costs a colour, never a character. */
export function highlight(code: string): Child[] {
  const parts: Child[] = [];
  let end = 0;
  for (const match of code.matchAll(TOKEN)) {
    const kind = KINDS[match.slice(1).findIndex(Boolean)];
    parts.push(code.slice(end, match.index), h('span', { class: kind }, match[0]));
    end = match.index + match[0].length;
  }
  return [...parts, code.slice(end)];
}
