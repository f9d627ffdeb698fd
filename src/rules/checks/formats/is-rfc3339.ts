import rfc3339 from '#validator/isRFC3339';
import { onText } from './on-text.js';

export const isRFC3339 = /* @__PURE__ */ onText(rfc3339);
