import { hintsGrammar } from '../../keywords/grammar.js';
import { reflected } from '../../peers/transformer-storage.js';
import type { FieldHints } from '../../schema/document.js';
import type { Json } from '../../schema/json.js';
import { annotationOf } from '../annotations.js';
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

function swaggerHints(options: unknown): FieldHints {
  const { title, description, example } = options as Record<string, unknown>;
  const asText = (value: unknown) => (typeof value === 'string' ? value : undefined);
  return { title: asText(title), description: asText(description), example: asJson(example) };
}

function asJson(value: unknown): Json | undefined {
  try {
    return value === undefined ? undefined : (JSON.parse(JSON.stringify(value)) as Json);
  } catch {
    return undefined;
  }
}
