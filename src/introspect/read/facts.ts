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
  const fileRules = [...new Set(decorators.filter(isFileRule).flatMap(typesOf))];
  const deprecated = owners
    .map((owner) => reflected('swagger/apiModelProperties', owner, exporter.property) as { deprecated?: unknown })
    .find((options) => options?.deprecated !== undefined)?.deprecated;
  return {
    ...(isPartial && { partial: true }),
    ...(fileRules.length > 0 && { fileRules }),
    ...(deprecated === true && { deprecated }),
  };
}
