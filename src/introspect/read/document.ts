import { withLibraryVersions } from '../../lift/libraries/versions.js';
import { serverPackages } from '../../peers/checks/packages.js';
import { transformSettings, validationSettings } from '../../peers/normalise-options.js';
import type { PipelineOptions } from '../../peers/options.js';
import { TransformerMetadata } from '../../peers/transformer-storage.js';
import { lineageOf } from '../../peers/validator-storage.js';
import type { Document, Model } from '../../schema/document.js';
import { distinct } from '../../schema/group-by.js';
import { fieldOf } from '../../schema/recipe.js';
import { searchBy } from '../../schema/search-by.js';
import { withoutUnseenState } from '../../schema/unseen-state.js';
import { DocumentDraft } from '../document-context.js';
import type { ExportRun } from '../export-run.js';
import { withNeverDecided } from '../never-decided.js';
import { warnOfPublicArguments } from '../privacy/public-arguments.js';
import { publishedOf } from '../privacy/published.js';
import { ReadsDifferently } from '../recording.js';
import type { Diagnostic, FieldReport } from '../report.js';
import { withTranslations } from '../translations.js';
import { warnOfTraps } from '../warnings/traps.js';
import { withDeclarations } from './declarations.js';
import type { ModelReader } from './model.js';
import { readModels, type Pipeline } from './readers.js';

export interface Reading {
  document: Document;
  /** What crossed of each field, and what stayed. Most runs never ask. */
  fieldReports(): FieldReport[];
  warnings: Diagnostic[];
  /** The reader of each of the document's models, which knows the live class. */
  readers: ModelReader[];
}

const readersNamed = searchBy((reader: ModelReader) => reader.name);

/** Reads a model and every model that it reaches. */
export function readDocument(run: ExportRun, name: string, root: Function, options: PipelineOptions): Reading {
  const validation = validationSettings(options.validation, root);
  const transformer = new TransformerMetadata(root, options.transform ?? {});
  function readWith(earlier: Map<Function, ModelReader>): Reading {
    const draft = new DocumentDraft(run, name, Boolean(options.validation?.dismissDefaultMessages));
    draft.models.of(root, name);
    const { all, reusable } = readModels(draft, { validation, transformer }, earlier);
    const reading = finish(draft, all, { validation, transformer });
    for (const reader of reusable) earlier.set(reader.model, reader);
    return reading;
  }

  try {
    return readWith(run.readersUnder([options, validation, transformer.copy]));
  } catch (error) {
    if (error instanceof ReadsDifferently) return readWith(new Map());
    throw error;
  }
}

function finish(draft: DocumentDraft, readers: ModelReader[], { validation, transformer }: Pipeline): Reading {
  const { run } = draft;
  const root = readers[0]!.model;
  const finished = readers.map((reader) => reader.document.once('recipe', () => reader.finish()));
  const ruled: Document = {
    models: finished as Document['models'],
    validation,
    transform: transformSettings(transformer.options),
    messages: Object.fromEntries(draft.messages),
  };
  const classOf = (model: string) => readersNamed(readers, model)[0]?.model;
  const described = readers.map((reader, index): Model => {
    const describe = () => withDeclarations(finished[index]!, reader, { run, document: ruled, transformer, classOf });
    const model = reader.document.once('declarations', describe);
    const classes = lineageOf(reader.model).flatMap((owner) => draft.classes.get(owner) ?? []);
    return classes.length > 0 ? { ...model, recipe: { ...model.recipe, classes } } : model;
  });
  const document = { ...ruled, models: described as Document['models'] };
  warnOfTraps(readers, document, transformer);
  readers.forEach((reader, index) =>
    warnOfPublicArguments(finished[index]!, (property) => reader.exporterOf(property)),
  );
  const worded = withTranslations(withoutUnseenState(document), root, run.options, (warning) => draft.warn(warning));
  const shown = withLibraryVersions(worded, run.lifter.libraries.versions);
  const reports = () => readers.flatMap((reader, index) => reportOf(reader, shown.models[index]!));
  return {
    document: { ...shown, packages: { ...shown.packages, ...serverPackages(shown, root) } },
    fieldReports: () => withNeverDecided(document, reports()),
    warnings: distinct(draft.warnings, ({ subject, cause }) => `${subject}\n${cause}`),
    readers,
  };
}

function reportOf({ exporters }: ModelReader, model: Model): FieldReport[] {
  return [...exporters.values()]
    .map(({ property, placements }): FieldReport => ({
      model: model.name,
      field: fieldOf(model, property)?.wire ?? property,
      placements,
      // Only `explain` asks for this.
      get published() {
        const values = publishedOf(model, property);
        return values.length > 0 ? values : undefined;
      },
    }))
    .filter((report) => report.placements.length > 0 || report.published);
}
