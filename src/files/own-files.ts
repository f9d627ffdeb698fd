import { dirname, join } from 'node:path';
import { callersOf } from './callers.js';
import { packageIn } from './installed-package.js';

/** This source is built both as an ES module and as CommonJS, and only a stack frame names its file in both. */
function thisFile(): string {
  return String(callersOf(callersOf, 1)[0]);
}

/** A file of the build that is running, such as `index.js`. */
export function inThisBuild(path: string): string {
  return join(dirname(thisFile()), '..', path);
}

/** A file of Rulecast's package, such as `package.json`. */
export function inThisPackage(path: string): string {
  return join(inThisBuild('').replace(/[\\/](dist[\\/](esm|cjs|bundle)|src)$/, ''), path);
}

/** Whether this code runs inside another program's bundle, away from the other files of its package. */
export function isBundled(): boolean {
  return packageIn(inThisPackage(''))?.name !== 'rulecast';
}
