import isrc from '#validator/isISRC';
import { onText } from './on-text.js';

export const isISRC = /* @__PURE__ */ onText(isrc);
