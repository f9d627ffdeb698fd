// What a document says to a reader that lacks some libraries: each function that imports one is left to the server.
import { importsOf, type Import } from '../expression/imports.js';
import type { Callback, Document, Lifted, Model, Recipe, Rule } from '../schema/document.js';
import { holdsCode } from '../schema/recipe.js';
import { functionsIn, type Value } from '../schema/value.js';

type IsLacking = (wanted: Import) => boolean;

/** Gives the very document, rules and recipes back where nothing in them changes. */
export function withoutImports(document: Document, isLacking: IsLacking): Document {
  return withModels(document, (model) => modelWithout(model, (it) => importsOf(it).some(isLacking)));
}

/** What a release that knows nothing of libraries can read. */
export function withoutLibraries(document: Document): Document {
  return withModels(
    withoutImports(document, () => true),
    (model) => {
      const conversions = mapped(model.recipe.conversions, (it) => changed(it, { throws: undefined }));
      return changed(model, { recipe: changed(model.recipe, { conversions }) });
    },
  );
}

function withModels(document: Document, change: (model: Model) => Model): Document {
  return changed(document, { models: mapped(document.models, change) });
}

/** Every import of a document. */
export function importsIn(document: Document): Import[] {
  const found: Import[] = [];
  withoutImports(document, (wanted) => !found.push(wanted));
  return found;
}

function modelWithout(model: Model, needs: (lifted: Lifted) => boolean): Model {
  const callback = <T extends Callback | string | undefined>(part: T): T | Callback =>
    typeof part === 'object' && 'lifted' in part && needs(part.lifted) ? { server: true } : part;
  const holdsImport = (value: Value) => typeof value === 'object' && functionsIn(value).some(needs);

  function ruleWithout(rule: Rule): Rule {
    if (!holdsCode(rule) && !rule.args?.some(holdsImport)) return rule;
    const parts = changed(rule, { message: callback(rule.message), validateIf: callback(rule.validateIf) });
    const testNeeds = rule.test !== undefined && needs(rule.test);
    // Without its arguments, a rule's message could not be filled in.
    if (rule.args?.some(holdsImport))
      return { ...parts, test: undefined, args: undefined, message: undefined, server: true };
    return testNeeds ? { ...parts, test: undefined, server: true } : parts;
  }

  const { initial, conversions, members } = model.recipe;
  const recipe: Recipe = changed(model.recipe, {
    initial: mapped(initial, (it) => (it.length === 2 && holdsImport(it[1]) ? [it[0]] : it)),
    conversions: mapped(conversions, (it) => changed(it, { transforms: mapped(it.transforms, callback) })),
    members: mapped(members, (it) =>
      changed(it, { method: callback(it.method), get: callback(it.get), set: callback(it.set) }),
    ),
  });
  const fields = mapped(model.fields, (field) => changed(field, { rules: mapped(field.rules, ruleWithout) }));
  return changed(model, { fields, recipe });
}

function changed<T extends object>(original: T, changes: Partial<T>): T {
  const isSame = (Object.keys(changes) as (keyof T)[]).every((key) => changes[key] === original[key]);
  return isSame ? original : { ...original, ...changes };
}

function mapped<List extends unknown[] | undefined>(
  list: List,
  change: (item: NonNullable<List>[number]) => NonNullable<List>[number],
): List {
  const items = list?.map(change);
  return items?.some((item, index) => item !== list![index]) ? (items as List) : list;
}
