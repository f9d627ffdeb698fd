import { basename } from 'node:path';
import type { Change } from '../files/output.js';
import { readSchema } from '../keywords/read.js';
import type { Document } from '../schema/document.js';
import { isSafeName } from '../schema/names.js';
import { modelEdits, settingEdits } from './edits/document-edits.js';
import type { Edit } from './edits/edit.js';

/** A file that is not what `generate` would write. */
export interface Drift {
  file: string;
  /** The model or enum, unless the file is an index or a helper. */
  model?: string;
  status: 'missing' | 'outdated' | 'stale';
  /** For an outdated schema, what changed, such as `Signup.email: maxLength(120) is now maxLength(80)`. */
  details: string[];
}

export function describeDrift({ file, before, after }: Change): Drift {
  const name = basename(file).replace(/(-\d+)?(\.schema|\.form)?\.(json|ts)$/, '');
  const status = before === undefined ? 'missing' : after === undefined ? 'stale' : 'outdated';
  const details =
    before !== undefined && after !== undefined && file.endsWith('.schema.json')
      ? compareSchemas(before, after, name)
      : [];
  return { file, ...(isSafeName(name) && { model: name }), status, details };
}

function compareSchemas(before: string, after: string, name: string): string[] {
  let old: Document;
  try {
    old = readSchema(JSON.parse(before), name);
  } catch {
    return [`${name}: the file is damaged`];
  }
  const now = readSchema(JSON.parse(after), name);
  const unmatched = new Map(old.models.map((model) => [model.name, model]));
  const edits = now.models.flatMap((model): Pick<Edit, 'place' | 'text'>[] => {
    const match = unmatched.get(model.name);
    unmatched.delete(model.name);
    return match ? modelEdits(match, model) : [{ place: model.name, text: 'the nested model was added' }];
  });
  const removed = [...unmatched.keys()].map((place) => ({ place, text: 'the nested model was removed' }));
  const details = [...edits, ...removed, ...settingEdits(old, now)].map(({ place, text }) => `${place}: ${text}`);
  return details.length > 0 ? details : [`${name}: the same rules, but other standard keywords or another layout`];
}
