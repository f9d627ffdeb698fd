// Warns where the server does something that its author is unlikely to mean. Validators mirror it all the same.
import type { TransformerMetadata } from '../../peers/transformer-storage.js';
import type { ValidationMetadata } from '../../peers/validator-storage.js';
import type { Document } from '../../schema/document.js';
import { reachedModels } from '../nested-models.js';
import type { ModelReader } from '../read/model.js';
import { warnOfConversion } from './conversion.js';
import { warnOfEach } from './each.js';
import { warnOfInheritance } from './inheritance.js';
import { warnOfConstructor, warnOfKey, warnOfUndecoratedFields } from './instance.js';
import { warnOfNesting, warnOfUncheckedModel } from './nesting.js';
import { ReviewedField } from './reviewed-field.js';

/** `readers` are those of the document's models, in order. */
export function warnOfTraps(readers: ModelReader[], document: Document, transformer: TransformerMetadata): void {
  const validated = document.validation.forbidNonWhitelisted && reachedModels(document);
  const declarations = new Map<Function, ValidationMetadata[]>();
  readers.forEach((reader, index) => {
    const model = document.models[index]!;
    reader.document.once('traps', () => {
      warnOfConstructor(reader.model, model, reader.document);
      for (const field of model.fields) {
        const exporter = reader.exporterOf(field.property);
        const reviewed = new ReviewedField(field, model, document, exporter, transformer, declarations);
        warnOfInheritance(reviewed, reader.rulesOf);
        warnOfNesting(reviewed);
        warnOfUncheckedModel(reviewed);
        warnOfEach(reviewed);
        warnOfKey(reviewed);
        warnOfConversion(reviewed);
      }
    });
    if (validated && validated.has(model)) warnOfUndecoratedFields(reader, model);
  });
}
