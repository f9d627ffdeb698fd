import iso8601 from '#validator/isISO8601';
import { onText } from './on-text.js';

export const isIso8601 = /* @__PURE__ */ onText(iso8601);
