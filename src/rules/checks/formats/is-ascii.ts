import ascii from '#validator/isAscii';
import { onText } from './on-text.js';

export const isAscii = /* @__PURE__ */ onText(ascii);
