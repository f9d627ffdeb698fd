import hexadecimal from '#validator/isHexadecimal';
import { onText } from './on-text.js';

export const isHexadecimal = /* @__PURE__ */ onText(hexadecimal);
