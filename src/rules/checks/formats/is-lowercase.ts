import lowercase from '#validator/isLowercase';
import { onText } from './on-text.js';

export const isLowercase = /* @__PURE__ */ onText(lowercase);
