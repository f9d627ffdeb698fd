import json from '#validator/isJSON';
import { onText } from './on-text.js';

export const isJson = /* @__PURE__ */ onText(json);
