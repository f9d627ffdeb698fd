import email from '#validator/isEmail';
import type { Check } from '../../check.js';
import { onText } from './on-text.js';

const isAnyEmail = /* @__PURE__ */ onText(email);
/** Short enough to be within every limit on length. */
const USUAL_EMAIL = /^(?=.{6,64}$)[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]{2,}$/i;

/** The library takes as long as a hundred other rules, so it is spared the addresses that it plainly accepts. */
export const isEmail: Check = (value, options) =>
  (options === undefined && typeof value === 'string' && USUAL_EMAIL.test(value)) || isAnyEmail(value, options);
