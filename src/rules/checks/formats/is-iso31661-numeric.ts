import iso31661Numeric from '#validator/isISO31661Numeric';
import { onText } from './on-text.js';

export const isISO31661Numeric = /* @__PURE__ */ onText(iso31661Numeric);
