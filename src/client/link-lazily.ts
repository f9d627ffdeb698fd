// For bundlers, which make a chunk of each shipped library.
import * as lodash from '../runtime/libraries/shipped/lodash.js';
import { linker } from './link.js';

export { toFunction } from '../expression/evaluate.js';

export const link = linker({
  validator: () => import('../runtime/libraries/shipped/validator.js'),
  // These share no code with the build that `@IsPhoneNumber` uses, whose chunk would otherwise grow by all of theirs.
  'libphonenumber-js': () => import('libphonenumber-js/min/es6'),
  'libphonenumber-js/max': () => import('libphonenumber-js/max/es6'),
  'libphonenumber-js/mobile': () => import('libphonenumber-js/mobile/es6'),
  lodash: () => lodash,
});
