// Random pairs seldom land right beside a limit, so every pair of single rules is tried as well.
import { pairModels } from '../../src/diff/pairs.js';
import { safetyOf } from '../../src/diff/proof/prove.js';
import { modelEdits } from '../../src/generate/edits/document-edits.js';
import { readSchema } from '../../src/keywords/read.js';
import { askServer } from '../support/oracle.js';
import { quietSchema } from '../support/parity.js';
import { boundedValues, singleRules } from './bounded-models.js';

test('no rule is called safe in place of another that takes more', async () => {
  const rules = [];
  for (const { name, Model } of singleRules()) {
    const answers = await Promise.all(boundedValues.map((input) => askServer(Model, input)));
    rules.push({
      name,
      document: readSchema(quietSchema(Model), name),
      takes: answers.map(({ length }) => length === 0),
    });
  }
  const safe = rules.flatMap((old) =>
    rules.flatMap((now) => {
      const [pair] = pairModels(old.document, now.document, false);
      const edits = modelEdits(pair.old.model, pair.now.model);
      return edits.length > 0 && edits.every((edit) => safetyOf(pair, edit, edits)) ? [[old, now]] : [];
    }),
  );
  const wrong = safe.filter(([old, now]) => old.takes.some((isTaken, index) => isTaken && !now.takes[index]));
  expect(wrong.map(([old, now]) => `${old.name} to ${now.name}`)).toEqual([]);
  expect(safe.length).toBeGreaterThan(500);
});
