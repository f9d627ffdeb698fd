import octal from '#validator/isOctal';
import { onText } from './on-text.js';

export const isOctal = /* @__PURE__ */ onText(octal);
