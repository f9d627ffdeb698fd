import hash from '#validator/isHash';
import { onText } from './on-text.js';

export const isHash = /* @__PURE__ */ onText(hash);
