import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import { exportSchema } from 'rulecast';
import { askServer } from '../../support/oracle.js';

export const declared = (type) => Reflect.metadata('design:type', type);

export function warningsOf(Model, options = {}) {
  const warnings = [];
  exportSchema(Model, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

export async function accepts(Model, input, options) {
  const issues = await askServer(Model, input, options);
  return issues !== 'throws' && issues.length === 0;
}

/**
 * Checks that a warning is true and that its advice works, by asking the real server before and after.
 * `mended` makes the model anew. It gets a function that runs a piece of code, which the advice has to contain.
 * The advice must turn the `fixed` inputs to the given verdict, and leave the `kept` ones at theirs.
 */
export async function expectAdvice({ Model, code, cause = '', mended, fixed, kept = [], options, scope = {} }) {
  const warnings = warningsOf(Model, options);
  expect(warnings).toEqual([expect.objectContaining({ code, cause: expect.stringContaining(cause) })]);

  const names = { ...validator, ...transformer, ...scope };
  const Mended = mended((advice, source = advice.replace(/^@/, '')) => {
    expect(warnings[0].mend).toContain(advice);
    // oxlint-disable-next-line no-new-func -- stands in for the user who pastes the advice
    return new Function(`{ ${Object.keys(names).filter((name) => name !== 'default')} }`, `return ${source}`)(names);
  });
  for (const [cases, changes] of [
    [fixed, true],
    [kept, false],
  ]) {
    for (const [input, verdict] of cases) {
      const [before, after] = [await accepts(Model, input, options), await accepts(Mended, input, options)];
      expect({ input, before, after }).toEqual({ input, before: changes ? !verdict : verdict, after: verdict });
    }
  }
  expect(warningsOf(Mended, options)).toEqual([]);
  return Mended;
}
