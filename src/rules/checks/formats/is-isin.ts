import isin from '#validator/isISIN';
import { onText } from './on-text.js';

export const isIsin = /* @__PURE__ */ onText(isin);
