import jwt from '#validator/isJWT';
import { onText } from './on-text.js';

export const isJwt = /* @__PURE__ */ onText(jwt);
