import halfWidth from '#validator/isHalfWidth';
import { onText } from './on-text.js';

export const isHalfWidth = /* @__PURE__ */ onText(halfWidth);
