import { writeSchema } from '../keywords/write.js';
import type { Validator } from '../runtime/types.js';
import type { Document } from '../schema/document.js';
import { Comparer, type Comparison } from './comparison.js';
import { deriveInputs, groupChoices, type InputOptions } from './inputs.js';
import type { ServerSide } from './server/model-server.js';
import { shrink } from './shrink.js';

export interface Effort {
  seed: number;
  /** Inputs for each model and each choice of its groups. */
  runs: number;
}

export interface Subject extends Pick<InputOptions, 'suspects'> {
  document: Document;
  validator: Validator;
  side: ServerSide;
}

export interface Tally {
  inputs: number;
  /** The inputs that the server accepts. */
  valid: number;
  disagreements: number;
  /** The inputs whose verdicts differ only because NestJS's pipe deletes keys such as `constructor`. */
  excused: number;
  smallest?: Comparison;
}

/** How many inputs go to the server's side at once. */
const BATCH = 250;

export async function verifyModel({ document, validator, side, suspects }: Subject, effort: Effort): Promise<Tally> {
  const schema = writeSchema(document);
  const comparer = new Comparer(validator, side, document);
  const tally: Tally = { inputs: 0, valid: 0, disagreements: 0, excused: 0 };
  let smallest: Comparison | undefined;
  for (const groups of groupChoices(document)) {
    const inputs = deriveInputs(schema, { seed: effort.seed, count: effort.runs, groups, suspects });
    tally.inputs += inputs.length;
    while (inputs.length > 0) {
      const { comparisons, excused } = await comparer.compare(inputs.splice(0, BATCH), groups);
      tally.excused += excused;
      for (const comparison of comparisons) {
        if (comparison.server.threw === undefined && comparison.server.issues.length === 0) tally.valid++;
        if (comparison.breach === undefined) continue;
        tally.disagreements++;
        if (!smallest || sizeOf(comparison) < sizeOf(smallest)) smallest = comparison;
      }
    }
  }
  if (!smallest) return tally;
  const { input, groups } = smallest;
  await shrink(input, async (smaller) => {
    const comparison = await comparer.compareOne(smaller, groups);
    if (comparison.breach !== undefined) smallest = comparison;
    return comparison.breach !== undefined;
  });
  return { ...tally, smallest };
}

const sizeOf = ({ input }: Comparison) => JSON.stringify(input).length;
