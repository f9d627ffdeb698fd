import { withLibraryVersions } from '../../lift/libraries/versions.js';
import { NotPortable } from '../../lift/not-portable.js';
import { serverPackages } from '../../peers/checks/packages.js';
import { transformSettings, validationSettings } from '../../peers/normalise-options.js';
import type { PipelineOptions } from '../../peers/options.js';
import { TransformerMetadata } from '../../peers/transformer-storage.js';
import { declaredBy, lineageOf } from '../../peers/validator-storage.js';
import { BUILT_IN_CLASSES } from '../../rules/classes.js';
import type { Document, Model } from '../../schema/document.js';
import { distinct } from '../../schema/group-by.js';
import { isModelName } from '../../schema/names.js';
import { fieldOf } from '../../schema/recipe.js';
import { searchBy } from '../../schema/search-by.js';
import type { ExportRun } from '../export-run.js';
import { withNeverDecided } from '../never-decided.js';
import { warnOfPublicArguments } from '../privacy/public-arguments.js';
import { declarationReports, publishedOf } from '../privacy/published.js';
import { withholdingOf } from '../privacy/withholding.js';
import type { DocumentContext } from '../property-exporter.js';
import type { Diagnostic, FieldReport } from '../report.js';
import { SharedObjects } from '../shared-objects.js';
import { withoutUnseenState } from '../../schema/unseen-state.js';
import { withTranslations } from '../translations.js';
import { warnOfTraps } from '../warnings/traps.js';
import { isNative } from './conversion.js';
import { withDeclarations } from './declarations.js';
import { ModelReader } from './model.js';

export interface Reading {
  document: Document;
  fields: FieldReport[];
  declarations: FieldReport[];
  warnings: Diagnostic[];
  /** The reader of each of the document's models, which knows the live class. */
  readers: ModelReader[];
}

/** Gives each class a name of its own, as near to its class name as is free. */
class UniqueNames extends Map<Function, string> {
  constructor(private readonly taken = new Set<string>()) {
    super();
  }

  of(target: Function, wanted: unknown = target.name): string {
    if (!this.has(target)) {
      const base = isModelName(wanted) ? wanted : 'Model';
      let name = base;
      for (let count = 2; this.taken.has(name); count++) name = `${base}${count}`;
      this.taken.add(name);
      this.set(target, name);
    }
    return this.get(target)!;
  }
}

const readersNamed = searchBy((reader: ModelReader) => reader.name);

/** Reads a model and every model that it reaches. */
export function readDocument(run: ExportRun, name: string, root: Function, options: PipelineOptions): Reading {
  const validation = validationSettings(options.validation, root);
  const transformer = new TransformerMetadata(root, options.transform ?? {});
  const models = new UniqueNames();
  const classes = new UniqueNames(new Set(BUILT_IN_CLASSES.map((builtIn) => builtIn.name)));
  const mentioned = new Set<string>();
  const messages = new Map<string, string>();
  const warnings: Diagnostic[] = [];

  const context: DocumentContext = {
    run,
    name,
    sharedObjects: new SharedObjects(),
    dismissesDefaultMessages: Boolean(options.validation?.dismissDefaultMessages),
    refer: (model) => models.of(model),
    nameClass(target) {
      if (!isNative(target)) return classes.of(target);
      if (BUILT_IN_CLASSES.some((builtIn) => builtIn.name === target.name)) return target.name;
      throw new NotPortable(`tests for the class ${target.name}`);
    },
    isPublic: (model, property) =>
      lineageOf(model)
        .flatMap(declaredBy)
        .some(({ propertyName }) => propertyName === property) && !withholdingOf(run, model, property)('default'),
    mention: (names) => names.forEach((mention) => mentioned.add(mention)),
    shareMessage(key, message) {
      if (!messages.has(key)) messages.set(key, message);
      return messages.get(key) === message ? undefined : message;
    },
    warn(warning) {
      warnings.push(warning);
    },
  };

  models.of(root, name);
  const readers: ModelReader[] = [];
  // Reading a model finds others, and a getter that has to cross mentions more names.
  for (let done = ''; done !== `${models.size} ${mentioned.size}`;) {
    done = `${models.size} ${mentioned.size}`;
    for (const [model, modelName] of [...models].slice(readers.length)) {
      const reader = new ModelReader(context, modelName, model, validation, transformer);
      readers.push(reader);
      reader.read();
    }
    const inMaps = readers.flatMap((reader) => reader.recipe.modelsInMaps());
    for (const reader of readers) if (inMaps.includes(models.get(reader.model)!)) reader.recipe.readForMap();
    for (const reader of readers) for (const mention of mentioned) reader.recipe.need(mention);
  }

  const finished = readers.map((reader): Model => {
    const model = reader.finish();
    const names = lineageOf(reader.model).flatMap((owner) => classes.get(owner) ?? []);
    return { ...model, recipe: { ...model.recipe, classes: names.length > 0 ? names : undefined } };
  });
  const ruled: Document = {
    models: finished as Document['models'],
    validation,
    transform: transformSettings(transformer.options),
    messages: Object.fromEntries(messages),
  };
  const classOf = (model: string) => readersNamed(readers, model)[0]?.model;
  const described = finished.map((model, index) =>
    withDeclarations(model, readers[index]!, { run, document: ruled, transformer, classOf }),
  );
  const document = { ...ruled, models: described as Document['models'] };
  warnOfTraps(readers, document, context, transformer);
  readers.forEach((reader, index) =>
    warnOfPublicArguments(finished[index]!, (property) => reader.exporterOf(property)),
  );
  const worded = withTranslations(withoutUnseenState(document), root, run.options, context.warn);
  const shown = withLibraryVersions(worded, run.lifter.libraries.versions);
  const fields = readers.flatMap((reader, index) => reportOf(reader, shown.models[index]!));
  return {
    document: { ...shown, packages: { ...shown.packages, ...serverPackages(shown, root) } },
    fields: withNeverDecided(document, fields),
    declarations: shown.models.flatMap(declarationReports),
    warnings: distinct(warnings, ({ subject, cause }) => `${subject}\n${cause}`),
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
