import { modelEdits, settingEdits } from '../generate/edits/document-edits.js';
import { readSchema } from '../keywords/read.js';
import type { Schema } from '../schema/document.js';
import { groupBy } from '../schema/group-by.js';
import { pairModels } from './pairs.js';
import type { Version } from './probes.js';
import { safetyOf } from './proof/prove.js';
import { WitnessFinder, type Witness } from './witness.js';

/** The gravest first. */
export const VERDICTS = ['stricter', 'undecided', 'looser', 'wording'] as const;

export interface Change {
  verdict: (typeof VERDICTS)[number];
  /** A model or its field, such as `Signup.email`. */
  place: string;
  text: string;
  /** Every stricter change has one. */
  witness?: Witness;
}

export interface DiffOptions {
  /** Takes it that forms send only the keys that their schema declares. */
  knownKeys?: boolean;
  progress?: (activity: string) => void;
}

export const mayRefuse = ({ verdict }: Change): boolean => verdict === 'stricter' || verdict === 'undecided';

/** What changed between two servers' schemas, the gravest first. */
export async function diffSchemas(old: Schema[], now: Schema[], options: DiffOptions = {}): Promise<Change[]> {
  const unmatched = new Map(old.map((schema) => [schema.title, schema]));
  const changes: Change[] = [];
  for (const [index, schema] of now.entries()) {
    options.progress?.(`Comparing model ${index + 1} of ${now.length}`);
    const before = unmatched.get(schema.title);
    unmatched.delete(schema.title);
    if (before) changes.push(...(await diffModel(versionOf(before), versionOf(schema), Boolean(options.knownKeys))));
    else changes.push({ verdict: 'looser', place: schema.title, text: 'the model was added' });
  }
  // The schemas do not say what its route takes now.
  for (const place of unmatched.keys()) changes.push({ verdict: 'undecided', place, text: 'the model was removed' });

  // A nested model is met once for each model that holds it.
  const rank = ({ verdict }: Change) => VERDICTS.indexOf(verdict);
  const size = ({ witness }: Change) => JSON.stringify(witness?.input ?? '').length;
  return groupBy(changes, ({ place, text }) => `${place} ${text}`)
    .map((same) => same.reduce((a, b) => ((rank(b) - rank(a) || size(b) - size(a)) < 0 ? b : a)))
    .sort((a, b) => rank(a) - rank(b));
}

const versionOf = (schema: Schema): Version => ({ schema, document: readSchema(schema, schema.title) });

async function diffModel(old: Version, now: Version, knownKeys: boolean): Promise<Change[]> {
  const changes: Change[] = [];
  let finder: WitnessFinder | undefined;
  for (const [index, pair] of pairModels(old.document, now.document, knownKeys).entries()) {
    const edits = modelEdits(pair.old.model, pair.now.model);
    if (index === 0) edits.push(...settingEdits(old.document, now.document));
    for (const edit of edits) {
      const safety = safetyOf(pair, edit, edits);
      const witness = safety ? undefined : await (finder ??= new WitnessFinder([old, now], knownKeys)).find(pair, edit);
      const verdict = safety ?? (witness ? 'stricter' : 'undecided');
      changes.push({ verdict, place: edit.place, text: edit.text, ...(witness && { witness }) });
    }
  }
  return changes;
}
