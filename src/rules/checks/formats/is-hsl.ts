import hsl from '#validator/isHSL';
import { onText } from './on-text.js';

export const isHSL = /* @__PURE__ */ onText(hsl);
