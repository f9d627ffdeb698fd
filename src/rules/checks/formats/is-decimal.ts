import decimal from '#validator/isDecimal';
import { onText } from './on-text.js';

export const isDecimal = /* @__PURE__ */ onText(decimal);
