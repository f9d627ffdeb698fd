// Which class a parameter's type names, and where it can be loaded from.
import type { Node } from 'oxc-parser';
import { eachChild, nameOf } from '../../loader/compiler/syntax.js';
import type { Evaluator } from './source/evaluator.js';
import type { Context, Value } from './source/values.js';

export interface ModelPlace {
  /** The file that declares the class, or that imports it `from` a package. */
  file: string;
  from?: string;
  /** The export, and the members below it. Empty where the class is not exported. */
  path: string[];
  className: string;
}

export interface DeclaredType {
  model?: ModelPlace;
  /** Why no pipe learns of a class that the type names, and the mend. */
  lost?: { cause: string; mend: string };
}

/** A pipe learns a parameter's class from the metadata that the compiler records, which is less than the type says. */
export function declaredType(evaluator: Evaluator, type: Node, context: Context): DeclaredType {
  const { builders, builds } = evaluator.app.loader;
  const { file } = context.scope;
  const parts = type.type === 'TSUnionType' ? type.types : [type];
  const [named, other] = parts.filter((part) => part.type !== 'TSNullKeyword' && part.type !== 'TSUndefinedKeyword');
  const model =
    named?.type === 'TSTypeReference' && !other ? classNamed(evaluator, named.typeName, context) : undefined;
  if (!model) {
    const name = mentionedClass(evaluator, type, context);
    const mend = `Take a class, such as one that extends PartialType(${name}). For a list, use ParseArrayPipe with "items".`;
    return name ? { lost: { cause: `its type only mentions ${name}`, mend } } : {};
  }
  if (parts.length > 1 && builds.of(file, builders.of(file).tsconfig).strictNullChecks)
    return { model, lost: { cause: 'its type is a union', mend: `Type it as ${model.className} alone.` } };
  if (named?.type === 'TSTypeReference' && context.scope.importOf(nameOf(named.typeName))?.typeOnly)
    return {
      model,
      lost: { cause: `${model.className} is imported as a type`, mend: 'Remove "type" from the import.' },
    };
  return { model };
}

function classNamed(evaluator: Evaluator, name: Node, context: Context): ModelPlace | undefined {
  const value = evaluator.evaluate(name, context);
  // A package's declarations tell a class from an interface.
  const declared = value.kind === 'external' ? evaluator.app.loader.symbols.resolve(name, context.scope) : undefined;
  return declared && !declared.nodes.some((node) => node.type === 'ClassDeclaration') ? undefined : placeOf(value);
}

/** A class of the project's that a type mentions, as `Partial<User>` and `User[]` do. */
function mentionedClass(evaluator: Evaluator, type: Node, context: Context): string | undefined {
  const value = type.type === 'TSTypeReference' ? evaluator.evaluate(type.typeName, context) : undefined;
  let name = value?.kind === 'class' ? value.node.id?.name : undefined;
  eachChild(type, (child) => (name ??= mentionedClass(evaluator, child, context)));
  return name;
}

export function placeOf(value: Value): ModelPlace | undefined {
  if (value.kind === 'external')
    return { file: value.importer, from: value.from, path: value.path, className: value.path.at(-1) ?? '' };
  if (value.kind !== 'class') return undefined;
  const className = value.node.id?.name ?? 'default';
  const { scope } = value.context;
  const path: string[] = [];
  let local = className;
  for (let home: typeof scope | undefined = scope; home; home = home.parent) {
    const exported = [...home.exported].find(([, name]) => name === local)?.[0];
    if (exported === undefined) return { file: scope.file, path: [], className };
    path.unshift(exported);
    if (home.owner?.type === 'TSModuleDeclaration') local = nameOf(home.owner.id);
  }
  return { file: scope.file, path, className };
}
