import ean from '#validator/isEAN';
import { onText } from './on-text.js';

export const isEAN = /* @__PURE__ */ onText(ean);
