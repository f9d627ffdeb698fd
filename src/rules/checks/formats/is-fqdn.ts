import fqdn from '#validator/isFQDN';
import { onText } from './on-text.js';

export const isFqdn = /* @__PURE__ */ onText(fqdn);
