import numeric from '#validator/isNumeric';
import { onText } from './on-text.js';

export const isNumberString = /* @__PURE__ */ onText(numeric);
