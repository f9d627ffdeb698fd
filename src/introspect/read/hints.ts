import { hintsGrammar } from '../../keywords/grammar.js';
import { reflected } from '../../peers/transformer-storage.js';
import { lineageOf } from '../../peers/validator-storage.js';
import type { FieldHints } from '../../schema/document.js';
import { copyOf, type Json } from '../../schema/json.js';
import { annotatedBy, annotationOf } from '../annotations.js';
import { requireShape } from '../check-server-options.js';
import type { PropertyExporter } from '../property-exporter.js';

/** `@Field`'s hints over `@ApiProperty`'s, and a class's own over those of the `owners` after it. */
export function readHints(exporter: PropertyExporter, owners: Function[]): FieldHints | undefined {
  const { property } = exporter;
  const farthestFirst = owners.toReversed();
  const documented = farthestFirst
    .map((owner) => reflected('swagger/apiModelProperties', owner, property))
    .filter(Boolean)
    .map(swaggerHints);
  const given = farthestFirst.map((owner) => annotationOf(owner, property)?.hints).filter((hints) => !!hints);
  // An example of a withheld value is likely to be the value.
  if (exporter.isWithheld('*')) for (const hints of documented) delete hints.example;
  if (documented.length + given.length === 0) return undefined;

  const entries = [...documented, ...given]
    .flatMap((hints) => Object.entries(hints))
    .filter(([, value]) => value !== undefined);
  if (entries.length === 0) return undefined;
  const hints = Object.fromEntries(entries) as FieldHints;
  requireShape(hints, hintsGrammar, `${exporter.owner.name}.${property}`, '@Field');
  return Object.fromEntries(
    Object.entries(hints).filter(([name, hint]) => exporter.attempt('hint', name, () => hint).reason === undefined),
  );
}

/** The properties that are marked as files. Where an interceptor takes the file out of the body, they have no rule. */
export function filePropertiesOf(model: Function): string[] {
  const lineage = lineageOf(model);
  const documented = (reflected('swagger/apiModelPropertiesArray', model) ?? []) as string[];
  const isFile = (property: string) =>
    (lineage.map((owner) => annotationOf(owner, property)?.hints?.widget).find(Boolean) ??
      swaggerHints(reflected('swagger/apiModelProperties', model, property) ?? {}).widget) === 'file';
  // Swagger lists each name after a colon.
  return [...documented.map((entry) => entry.slice(1)), ...lineage.flatMap(annotatedBy)].filter(isFile);
}

const WIDGETS_BY_FORMAT = new Map<unknown, string>([
  ['binary', 'file'],
  ['password', 'password'],
  ['date', 'date'],
  ['date-time', 'datetime-local'],
]);

function swaggerHints(options: unknown): FieldHints {
  const { title, description, example, format, items } = options as Record<string, unknown>;
  const widget = WIDGETS_BY_FORMAT.get(format ?? (items as { format?: unknown } | undefined)?.format);
  const asText = (value: unknown) => (typeof value === 'string' ? value : undefined);
  return { title: asText(title), description: asText(description), widget, example: asJson(example) };
}

function asJson(value: unknown): Json | undefined {
  try {
    return value === undefined ? undefined : (copyOf(value) as Json);
  } catch {
    return undefined;
  }
}
