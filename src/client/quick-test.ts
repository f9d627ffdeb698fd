import type { Check } from '../rules/check.js';
import type { FieldSpec } from '../runtime/interpreter/field-spec.js';
import type { Fields } from '../runtime/run.js';

/** A test that spares most values `checkField`: built-in rules that all pass report nothing, whatever the options. */
export function quickTest(field: FieldSpec): ((object: Fields) => boolean) | undefined {
  const { property, presence = [], rules = [] } = field;
  const all = [...presence, ...rules];
  if (field.runsCode || field.checkNested || all.some(({ each }) => each)) return undefined;
  const tests = all.map(({ test }) => test as Check);
  return (object) => {
    try {
      const value = object[property];
      for (let index = 0; index < tests.length; index++) if (!tests[index]!(value)) return false;
      return true;
    } catch {
      // `checkField` knows whether that rule applies, and what its failure means.
      return false;
    }
  };
}
