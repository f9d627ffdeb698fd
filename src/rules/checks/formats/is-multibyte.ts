import multibyte from '#validator/isMultibyte';
import { onText } from './on-text.js';

export const isMultibyte = /* @__PURE__ */ onText(multibyte);
