import iban from '#validator/isIBAN';
import { onText } from './on-text.js';

export const isIBAN = /* @__PURE__ */ onText(iban);
