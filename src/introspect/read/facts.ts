// What forms need to know of a field beyond its rules. None of it changes a verdict.
import { reflected } from '../../peers/transformer-storage.js';
import { typesOf, type ValidationMetadata } from '../../peers/validator-storage.js';
import { isFileRule, isFromPartialType } from '../../peers/nest-rules.js';
import type { FieldFacts } from '../../schema/document.js';
import type { PropertyExporter } from '../property-exporter.js';

/** `decorators` are those that apply to the property, and `owners` the classes that have a say in it, nearest first. */
export function readFacts(
  exporter: PropertyExporter,
  decorators: ValidationMetadata[],
  owners: Function[],
): FieldFacts {
  const conditions = decorators.filter(({ type }) => type === 'conditionalValidation');
  const { index } = exporter.document.run;
  const isPartial = conditions.length > 0 && conditions.every((condition) => isFromPartialType(condition, index));
  const forFiles = decorators.filter(isFileRule);
  const reworded = forFiles.filter(({ message }) => message);
  const { deprecated, isArray, format, items } = Object.assign(
    {},
    ...owners.toReversed().map((owner) => reflected('swagger/apiModelProperties', owner, exporter.property)),
  ) as { deprecated?: unknown; isArray?: unknown; format?: unknown; items?: { format?: unknown } };
  return {
    ...(isPartial && { partial: true }),
    ...(forFiles.length > 0 && { fileRules: distinctTypes(forFiles) }),
    ...(reworded.length > 0 && { rewordedFileRules: distinctTypes(reworded) }),
    ...((items?.format ?? (isArray && format)) === 'binary' && { severalFiles: true }),
    ...(deprecated === true && { deprecated }),
  };
}

const distinctTypes = (decorators: ValidationMetadata[]) => [...new Set(decorators.flatMap(typesOf))];
