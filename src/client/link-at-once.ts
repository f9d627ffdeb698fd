// For Node, which has every shipped library at hand. `link-lazily.ts` is its twin for bundlers.
import * as phoneMax from '../runtime/libraries/shipped/libphonenumber-js-max.js';
import * as phoneMobile from '../runtime/libraries/shipped/libphonenumber-js-mobile.js';
import * as phone from '../runtime/libraries/shipped/libphonenumber-js.js';
import * as lodash from '../runtime/libraries/shipped/lodash.js';
import * as validator from '../runtime/libraries/shipped/validator.js';
import { linker } from './link.js';

export { toFunction } from '../expression/evaluate.js';

export const link = linker({
  validator: () => validator,
  'libphonenumber-js': () => phone,
  'libphonenumber-js/max': () => phoneMax,
  'libphonenumber-js/mobile': () => phoneMobile,
  lodash: () => lodash,
});
