import booleanText from '#validator/isBoolean';
import { onText } from './on-text.js';

export const isBooleanString = /* @__PURE__ */ onText(booleanText);
