import mongoId from '#validator/isMongoId';
import { onText } from './on-text.js';

export const isMongoId = /* @__PURE__ */ onText(mongoId);
