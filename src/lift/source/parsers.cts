// CommonJS in both builds, since only `require` loads synchronously on first use. Importing `rulecast` stays light.
export function acorn(): typeof import('acorn') {
  return require('acorn');
}

export function eslintScope(): { analyze(program: object, options: object): unknown } {
  return require('eslint-scope');
}
