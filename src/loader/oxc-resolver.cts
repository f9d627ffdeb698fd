// CommonJS in both builds. `require` loads on first use, and does not search a package's source for its exports.

export function oxcResolver(): typeof import('oxc-resolver') {
  return require('oxc-resolver');
}
