import postalCode from '#validator/isPostalCode';
import { onText } from './on-text.js';

export const isPostalCode = /* @__PURE__ */ onText(postalCode);
