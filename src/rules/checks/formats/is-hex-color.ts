import hexColor from '#validator/isHexColor';
import { onText } from './on-text.js';

export const isHexColor = /* @__PURE__ */ onText(hexColor);
