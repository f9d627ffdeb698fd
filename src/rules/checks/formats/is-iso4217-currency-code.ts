import iso4217 from '#validator/isISO4217';
import { onText } from './on-text.js';

export const isISO4217CurrencyCode = /* @__PURE__ */ onText(iso4217);
