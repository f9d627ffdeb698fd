import variableWidth from '#validator/isVariableWidth';
import { onText } from './on-text.js';

export const isVariableWidth = /* @__PURE__ */ onText(variableWidth);
