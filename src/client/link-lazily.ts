// For bundlers, which make a chunk of each shipped library.
import { linker } from './link.js';

export const link = linker({
  validator: () => import('../runtime/libraries/shipped/validator.js'),
  'libphonenumber-js': () => import('../runtime/libraries/shipped/libphonenumber-js.js'),
  'libphonenumber-js/max': () => import('../runtime/libraries/shipped/libphonenumber-js-max.js'),
  'libphonenumber-js/mobile': () => import('../runtime/libraries/shipped/libphonenumber-js-mobile.js'),
  lodash: () => import('../runtime/libraries/shipped/lodash.js'),
});
