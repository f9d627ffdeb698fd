import url from '#validator/isURL';
import { onText } from './on-text.js';

export const isUrl = /* @__PURE__ */ onText(url);
