// Recognises the pipes that run class-validator, and reads their options.
import type { CallExpression, MethodDefinition } from 'oxc-parser';
import { nameOf } from '../../loader/compiler/syntax.js';
import { inSequence, normalised, OPTION_NAMES, partsOf, type OptionName, type Options } from './options.js';
import type { Evaluator } from './source/evaluator.js';
import {
  choice,
  dataOf,
  exportName,
  isTruthy,
  NOTHING,
  optionsOf,
  type Site,
  type Value,
  type ValueOf,
} from './source/values.js';

/** Something that only the running app knows. */
export interface Doubt {
  place: string;
  /** Its source, shortened. */
  text: string;
  /** The options that depend on it. */
  options: OptionName[];
}

export interface Pipe {
  place: string;
  options: Options;
  doubts: Doubt[];
  /** It also checks the parameters of the app's own decorators. */
  checksCustom?: boolean;
  /** It hands on what it converted, and not what was sent. */
  converts?: boolean;
  /** The class that it checks against, in place of the parameter's type. */
  model?: Value;
  /** It checks each item of a list. */
  isForItems?: boolean;
}

export const NEST = /^@nestjs\/(common|core|graphql)($|\/)/;

/** The options that stand for one or more pipes in a row. */
export const optionsOfAll = (pipes: Pipe[]): Options => pipes.map(({ options }) => options).reduce(inSequence);

/** The validating pipes among values that NestJS takes for pipes: instances, and classes that it makes one of. */
export function pipesIn(evaluator: Evaluator, values: Value[], site: Site): Pipe[] {
  return values.flatMap((value) => {
    const at = 'site' in value ? value.site : site;
    const found = optionsOf(value).flatMap((option) => constructionOf(evaluator, option) ?? []);
    if (found.length === 0) return [];
    const given = choice(
      found.map(({ options }) => options),
      at,
    );
    const member = (name: string) => evaluator.members.named(given, name, at);
    const isForItems = found.some(({ name }) => name === 'ParseArrayPipe');
    const model = member(isForItems ? 'items' : 'expectedType');
    return {
      ...readOptions(
        evaluator,
        { validation: given, transform: given.kind === 'unknown' ? given : member('transformOptions') },
        at,
      ),
      checksCustom: isForItems || isTruthy(member('validateCustomDecorators')),
      converts: isForItems || isTruthy(member('transform')),
      model: model.kind === 'class' || model.kind === 'external' ? model : undefined,
      isForItems,
    };
  });
}

/** Reads what is passed to `validate()` and to `plainToInstance()`. */
export function readOptions(
  { members, app }: Evaluator,
  given: Record<'validation' | 'transform', Value>,
  site: Site,
): Pipe {
  const options: Options = {};
  const doubts = new Map<string, Doubt>();
  for (const name of OPTION_NAMES) {
    const [part, key] = partsOf(name);
    // Where the whole object is not known, that is the place to show.
    const value =
      optionsOf(given[part]).find(({ kind }) => kind === 'unknown' || kind === 'call') ??
      members.named(given[part], key, site);
    const outcomes = optionsOf(value)
      .map(dataOf)
      .map((known) => known && JSON.stringify([normalised(name, known.data)]));
    if (outcomes.every((outcome) => outcome !== undefined && outcome === outcomes[0])) {
      options[name] = normalised(name, dataOf(optionsOf(value)[0]!)!.data);
      continue;
    }
    const cause = [...optionsOf(value), value].find((option) => 'site' in option)?.site ?? site;
    const place = app.placeOf(cause);
    const source = app
      .sourceOf(cause)
      .replace(/\s+/g, ' ')
      .replace(/(?<=^.{60}).{4,}/, '...');
    const text =
      cause.node.type === 'ClassDeclaration' ? `the options of ${cause.node.id?.name ?? 'this pipe'}` : source;
    doubts.set(place, { place, text, options: [...(doubts.get(place)?.options ?? []), name] });
  }
  return { place: app.placeOf(site), options, doubts: [...doubts.values()] };
}

/** The stock pipe that a value comes down to, and the options that reach its constructor. */
function constructionOf(evaluator: Evaluator, value: Value): { name: string; options: Value } | undefined {
  const { members, app } = evaluator;
  if (value.kind === 'unknown')
    return /validat/i.test(app.sourceOf(value.site)) ? { name: '', options: value } : undefined;
  let [type, args] = value.kind === 'call' ? [value.callee, value.args] : [value, undefined];
  for (const own of members.lineage(type)) {
    // A pipe that calls class-validator itself, or changes what the stock one does, may pass it anything.
    if (validatesItself(evaluator, own)) return { name: '', options: { kind: 'unknown', site: own } };
    args = superArguments(evaluator, own, args);
    type = members.parentOf(own);
  }
  const name = exportName(type, NEST) ?? exportName(type, /^nestjs-i18n$/) ?? '';
  return /^(Validation|I18nValidation|ParseArray)Pipe$/.test(name)
    ? { name, options: args?.[0] ?? NOTHING }
    : undefined;
}

function validatesItself({ app }: Evaluator, own: ValueOf<'class'>): boolean {
  const importsIt = [...app.loader.symbols.source(own.context.scope.file).scope.imported.values()].some(
    ({ from, name }) => from === 'class-validator' && /^(validate|\*$)/.test(name),
  );
  const source = app.sourceOf(own);
  return (
    (importsIt && /\bvalidate(Sync|OrReject)?\(/.test(source)) ||
    /\.(validatorOptions|transformOptions)(\.\w+)? =[^=]/.test(source)
  );
}

/** What a class passes to `super()`. With no `args`, NestJS injects them. */
function superArguments(evaluator: Evaluator, own: ValueOf<'class'>, args: Value[] | undefined): Value[] | undefined {
  const constructor = own.node.body.body.findLast(
    (member): member is MethodDefinition => member.type === 'MethodDefinition' && nameOf(member.key) === 'constructor',
  )?.value;
  const call = constructor?.body?.body
    .map((statement) => (statement.type === 'ExpressionStatement' ? statement.expression : statement))
    .find((node): node is CallExpression => node.type === 'CallExpression' && node.callee.type === 'Super');
  if (!constructor?.body || !call) return args;
  const injected = constructor.params.map((node): Value => ({ kind: 'unknown', site: { node, context: own.context } }));
  const context = evaluator.calls.inside({ ...own, kind: 'function', node: constructor }, args ?? injected);
  return evaluator.list(call.arguments, { ...context, scope: context.scope.enter(constructor.body) });
}
