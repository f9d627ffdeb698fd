import macAddress from '#validator/isMACAddress';
import { onText } from './on-text.js';

export const isMacAddress = /* @__PURE__ */ onText(macAddress);
