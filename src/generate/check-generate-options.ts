import { requireShape } from '../introspect/check-server-options.js';
import { checkAcrossKeys, CONFIG, isText, path } from '../project/check-config.js';
import type { Config } from '../project/config.js';
import { flag, objectOf, satisfying, type Expect } from '../schema/expect.js';
import type { GenerateOptions } from './generate.js';

const RUN: Record<Exclude<keyof GenerateOptions, keyof Config>, Expect> = {
  cwd: path,
  config: satisfying((value) => value === false || isText(value), 'a path, or false for none'),
  check: flag,
  strict: flag,
  keepGoing: flag,
};

/** Refuses a misspelt or mistyped option of `generate()` or of a build plugin. */
export function checkGenerateOptions(options: GenerateOptions): void {
  requireShape(options, objectOf({ ...CONFIG, ...RUN }), 'Rulecast', 'options');
  checkAcrossKeys(options, 'Rulecast');
}
