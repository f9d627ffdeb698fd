import creditCard from '#validator/isCreditCard';
import { onText } from './on-text.js';

export const isCreditCard = /* @__PURE__ */ onText(creditCard);
