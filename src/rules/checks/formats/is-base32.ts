import base32 from '#validator/isBase32';
import { onText } from './on-text.js';

export const isBase32 = /* @__PURE__ */ onText(base32);
