import iso31661Alpha2 from '#validator/isISO31661Alpha2';
import { onText } from './on-text.js';

export const isISO31661Alpha2 = /* @__PURE__ */ onText(iso31661Alpha2);
