import base58 from '#validator/isBase58';
import { onText } from './on-text.js';

export const isBase58 = /* @__PURE__ */ onText(base58);
