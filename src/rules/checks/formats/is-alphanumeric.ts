import alphanumeric from '#validator/isAlphanumeric';
import { onText } from './on-text.js';

export const isAlphanumeric = /* @__PURE__ */ onText(alphanumeric);
