import mimeType from '#validator/isMimeType';
import { onText } from './on-text.js';

export const isMimeType = /* @__PURE__ */ onText(mimeType);
