import type { TransformerMetadata } from '../../peers/transformer-storage.js';
import type { ValidationSettings } from '../../schema/document.js';
import type { DocumentDraft } from '../document-context.js';
import { ReadsDifferently, Recording } from '../recording.js';
import { ModelReader } from './model.js';

export interface Pipeline {
  validation: ValidationSettings;
  transformer: TransformerMetadata;
}

export interface Readers {
  /** One for each of the document's models, in order. */
  all: ModelReader[];
  /** Those that read nothing for the sake of this document alone. */
  reusable: ModelReader[];
}

/** Reads the draft's models and all that they reach. `earlier` has the readers that other documents have left. */
export function readModels(
  draft: DocumentDraft,
  { validation, transformer }: Pipeline,
  earlier: ReadonlyMap<Function, ModelReader>,
): Readers {
  const { models, mentioned } = draft;
  const all: ModelReader[] = [];
  const extended = new Set<ModelReader>();

  function readerOf(model: Function, name: string): ModelReader {
    const known = earlier.get(model);
    if (known?.name !== name) return new ModelReader(new Recording(draft), name, model, validation, transformer);
    known.document.moveTo(draft);
    return known;
  }

  /** For reading more of a class than it needs by itself. */
  function extend(reader: ModelReader): ModelReader['recipe'] {
    if (earlier.get(reader.model) === reader) throw new ReadsDifferently();
    extended.add(reader);
    return reader.recipe;
  }

  // Reading a model finds others, and a getter that has to cross mentions more names.
  for (let done = ''; done !== `${models.size} ${mentioned.size}`;) {
    done = `${models.size} ${mentioned.size}`;
    for (const [model, name] of [...models].slice(all.length)) {
      const reader = readerOf(model, name);
      all.push(reader);
      reader.document.once('rules', () => reader.read());
    }
    const inMaps = all.flatMap((reader) => reader.recipe.modelsInMaps());
    for (const reader of all) if (inMaps.includes(reader.name)) extend(reader).readForMap();
    for (const reader of all)
      for (const mention of mentioned) if (reader.recipe.lacks(mention)) extend(reader).need(mention);
  }
  return { all, reusable: all.filter((reader) => !extended.has(reader)) };
}
