import identityCard from '#validator/isIdentityCard';
import { onText } from './on-text.js';

export const isIdentityCard = /* @__PURE__ */ onText(identityCard);
