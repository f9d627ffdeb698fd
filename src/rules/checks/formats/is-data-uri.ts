import dataURI from '#validator/isDataURI';
import { onText } from './on-text.js';

export const isDataURI = /* @__PURE__ */ onText(dataURI);
