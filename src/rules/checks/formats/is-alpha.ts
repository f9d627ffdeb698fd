import alpha from '#validator/isAlpha';
import { onText } from './on-text.js';

export const isAlpha = /* @__PURE__ */ onText(alpha);
