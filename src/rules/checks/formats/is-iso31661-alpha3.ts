import iso31661Alpha3 from '#validator/isISO31661Alpha3';
import { onText } from './on-text.js';

export const isISO31661Alpha3 = /* @__PURE__ */ onText(iso31661Alpha3);
