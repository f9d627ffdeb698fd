import fullWidth from '#validator/isFullWidth';
import { onText } from './on-text.js';

export const isFullWidth = /* @__PURE__ */ onText(fullWidth);
