import passportNumber from '#validator/isPassportNumber';
import { onText } from './on-text.js';

export const isPassportNumber = /* @__PURE__ */ onText(passportNumber);
