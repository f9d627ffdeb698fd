import ethereumAddress from '#validator/isEthereumAddress';
import { onText } from './on-text.js';

export const isEthereumAddress = /* @__PURE__ */ onText(ethereumAddress);
