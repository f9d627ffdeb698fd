import issn from '#validator/isISSN';
import { onText } from './on-text.js';

export const isISSN = /* @__PURE__ */ onText(issn);
