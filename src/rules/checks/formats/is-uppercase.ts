import uppercase from '#validator/isUppercase';
import { onText } from './on-text.js';

export const isUppercase = /* @__PURE__ */ onText(uppercase);
