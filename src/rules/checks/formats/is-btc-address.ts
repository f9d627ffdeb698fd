import btcAddress from '#validator/isBtcAddress';
import { onText } from './on-text.js';

export const isBtcAddress = /* @__PURE__ */ onText(btcAddress);
