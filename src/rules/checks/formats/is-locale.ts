import locale from '#validator/isLocale';
import { onText } from './on-text.js';

export const isLocale = /* @__PURE__ */ onText(locale);
