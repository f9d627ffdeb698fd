import strongPassword from '#validator/isStrongPassword';
import { onText } from './on-text.js';

export const isStrongPassword = /* @__PURE__ */ onText(strongPassword);
