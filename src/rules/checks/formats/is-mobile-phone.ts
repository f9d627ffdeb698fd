import mobilePhone from '#validator/isMobilePhone';
import { onText } from './on-text.js';

export const isMobilePhone = /* @__PURE__ */ onText(mobilePhone);
