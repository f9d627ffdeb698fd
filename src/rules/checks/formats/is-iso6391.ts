import iso6391 from '#validator/isISO6391';
import { onText } from './on-text.js';

export const isISO6391 = /* @__PURE__ */ onText(iso6391);
