// Finds the rules that crossed, but that the browser never gets to run on a value that was sent.
import { stageOf } from '../rules/stage.js';
import type { Document, Model } from '../schema/document.js';
import { BrowserView } from './browser-view.js';
import { modelsMadeBy, reachedModels } from './nested-models.js';
import type { FieldReport, Placement } from './report.js';

/**
 * The reports, with a reason on each rule and transform that waits for something deferred. A property that is left out
 * skips its transforms, so the browser may still decide that case.
 */
export function withNeverDecided(document: Document, reports: FieldReport[]): FieldReport[] {
  const defers = reports.some(({ placements }) => placements.some(({ reason }) => reason !== undefined));
  if (!defers && !document.models.some(({ recipe }) => recipe.members)) return reports;
  const views = new Map(document.models.map((model) => [model.name, new BrowserView(model, document)]));
  const checked = reachedModels(document, (model, field) => views.get(model.name)!.descendsInto(field));
  const unchecked = new Set([...reachedModels(document)].filter((model) => !checked.has(model)));
  const holders = holdersOf(unchecked, document);

  return reports.map((report) => {
    const view = views.get(report.model)!;
    const field = view.fieldNamed(report.field);
    const holder = holders.get(view.model);
    const above = holder && `is nested in ${holder}, which only the server checks`;
    const seen = new Map<string, number>();
    const placements = report.placements.map((placement): Placement => {
      // A field's rules of one type are reported in their own order, and so are its transforms.
      const index = seen.get(placement.type) ?? 0;
      seen.set(placement.type, index + 1);
      const rule = field?.rules.filter(({ type }) => type === placement.type)[index];
      if (placement.reason !== undefined) return placement;
      const reason = rule
        ? (view.obstacleTo(rule, field!) ?? above)
        : placement.type === 'transform' && view.obstacleToTransform(field?.property ?? report.field, index);
      return reason ? { ...placement, reason, indirect: true } : placement;
    });
    return { ...report, placements };
  });
}

/** For each of these models, a field that nests it, as `Model.field`. */
function holdersOf(models: Set<Model>, document: Document): Map<Model, string> {
  const holders = new Map<Model, string>();
  for (const model of models.size > 0 ? reachedModels(document) : [])
    for (const field of model.fields.filter(({ rules }) => rules.some((rule) => stageOf(rule) === 'nested')))
      for (const nested of modelsMadeBy(model, field, document))
        if (models.has(nested) && !holders.has(nested)) holders.set(nested, `${model.name}.${field.wire}`);
  return holders;
}
