// CommonJS in both builds. `require` loads on first use, and does not search a package's source for its exports.
export function jsoncParser(): typeof import('jsonc-parser') {
  return require('jsonc-parser');
}
