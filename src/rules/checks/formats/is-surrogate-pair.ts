import surrogatePair from '#validator/isSurrogatePair';
import { onText } from './on-text.js';

export const isSurrogatePair = /* @__PURE__ */ onText(surrogatePair);
