import base64 from '#validator/isBase64';
import { onText } from './on-text.js';

export const isBase64 = /* @__PURE__ */ onText(base64);
