import containsText from '#validator/contains';
import { onText } from './on-text.js';

export const contains = /* @__PURE__ */ onText(containsText);
