// Each schema holds a copy of every model that it reaches. Copies that would give the same code share one module.
import { messageOf } from '../../rules/plan.js';
import type { Document, Model } from '../../schema/document.js';
import { groupBy } from '../../schema/group-by.js';
import { namedGroups } from '../../schema/groups.js';
import { looksAtInstances } from '../../schema/recipe.js';
import { withSeenState } from '../../schema/unseen-state.js';
import { referencesOf } from './references.js';

export interface DistinctModel {
  model: Model;
  /** A schema that holds it: its own, if it has one. */
  document: Document;
  isRoot: boolean;
  /** A function in one of the schemas that hold it can look at its instances. */
  isSeen: boolean;
  /** The models that it refers to, by name. */
  nested: Map<string, DistinctModel>;
}

interface Copy extends Omit<DistinctModel, 'nested' | 'isSeen'> {
  nested: Copy[];
  /** Equal for copies that nothing has told apart so far. */
  kind: number;
}

/** The schemas' own models in their order, and then the rest. */
export function distinctModels(documents: Document[]): DistinctModel[] {
  const perDocument = documents.map(copiesIn);
  const copies = [...perDocument.map(([root]) => root!), ...perDocument.flatMap((all) => all.slice(1))];
  tellApartByText(copies);
  tellApartByNested(copies);

  const firsts = new Map<number, [DistinctModel, Copy]>();
  for (const copy of copies) {
    const { model, document, isRoot, kind } = copy;
    if (!firsts.has(kind)) firsts.set(kind, [{ model, document, isRoot, isSeen: false, nested: new Map() }, copy]);
    firsts.get(kind)![0].isSeen ||= hasFunctions(document);
  }
  return Array.from(firsts.values(), ([found, copy]) => {
    for (const { model, kind } of copy.nested) found.nested.set(model.name, firsts.get(kind)![0]);
    return found;
  });
}

/** Numbers texts in the order that they first come. */
function numbering(): (text: string) => number {
  const numbers = new Map<string, number>();
  return (text) => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
}

function copiesIn(document: Document): Copy[] {
  const copies = new Map(
    document.models.map((model, index): [string, Copy] => [
      model.name,
      { model, document, isRoot: index === 0, nested: [], kind: 0 },
    ]),
  );
  for (const copy of copies.values()) copy.nested = referencesOf(copy.model).map((name) => copies.get(name)!);
  return [...copies.values()];
}

function tellApartByText(copies: Copy[]): void {
  const kindOf = numbering();
  for (const namesakes of groupBy(copies, ({ model }) => model.name)) {
    const textOf = namesakes.length > 1 ? codeKey : ({ name }: Model) => name;
    // A schema keeps a class's unset fields only if a function of its models can see them. The copy that has them serves all.
    const fuller = new Map(
      namesakes
        .filter(({ document }) => namesakes.length > 1 && hasFunctions(document))
        .map((copy) => [textOf(withSeenState(copy.model, copy.document), copy.document), copy.model]),
    );
    for (const copy of namesakes) {
      const text = textOf(copy.model, copy.document);
      const model = hasFunctions(copy.document) ? undefined : fuller.get(text);
      // Its defaults hold no instance of a model that the copy's own schema lacks.
      if (model && referencesOf(model).length === copy.nested.length) copy.model = model;
      copy.kind = kindOf(copy.model === model ? textOf(model, copy.document) : text);
    }
  }
}

const withFunctions = new WeakMap<Document, boolean>();

function hasFunctions(document: Document): boolean {
  if (!withFunctions.has(document)) withFunctions.set(document, document.models.some(looksAtInstances));
  return withFunctions.get(document)!;
}

/** All that a model's code follows from, apart from the models in it. */
function codeKey({ recipe: { initial, ...recipe }, ...model }: Model, document: Document): string {
  const rules = model.fields.flatMap((field) => field.rules);
  const messages = rules.map((rule) => (rule.message === undefined ? messageOf(rule, document) : 0));
  // The type of a field with groups has to fit every group that a caller can pass.
  const groups = rules.some((rule) => rule.groups) && namedGroups(document);
  return JSON.stringify([model, recipe, initial, document.validation, document.transform, messages, groups]);
}

/** Equal models that hold different ones are different too. Each round takes that one level further out. */
function tellApartByNested(copies: Copy[]): void {
  const countKinds = () => new Set(copies.map(({ kind }) => kind)).size;
  for (let before = 0; before < countKinds();) {
    before = countKinds();
    const kindOf = numbering();
    const kinds = copies.map(({ kind, nested }) => kindOf([kind, ...nested.map((inner) => inner.kind)].join()));
    copies.forEach((copy, index) => (copy.kind = kinds[index]!));
  }
}
