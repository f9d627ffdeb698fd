import port from '#validator/isPort';
import { onText } from './on-text.js';

export const isPort = /* @__PURE__ */ onText(port);
