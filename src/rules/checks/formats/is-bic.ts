import bic from '#validator/isBIC';
import { onText } from './on-text.js';

export const isBIC = /* @__PURE__ */ onText(bic);
