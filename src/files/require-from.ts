/** The `require` of a file on disk. Bundlers do not follow it: webpack would, and warn, if `createRequire` were imported. */
export function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(file);
}
