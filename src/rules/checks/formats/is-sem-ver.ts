import semVer from '#validator/isSemVer';
import { onText } from './on-text.js';

export const isSemVer = /* @__PURE__ */ onText(semVer);
