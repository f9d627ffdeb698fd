import magnetURI from '#validator/isMagnetURI';
import { onText } from './on-text.js';

export const isMagnetURI = /* @__PURE__ */ onText(magnetURI);
