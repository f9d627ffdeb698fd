import currency from '#validator/isCurrency';
import { onText } from './on-text.js';

export const isCurrency = /* @__PURE__ */ onText(currency);
