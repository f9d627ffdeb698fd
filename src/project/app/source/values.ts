// What can be known of an expression without running it.
import type { ArrowFunctionExpression, Class, Function as FunctionNode, Node } from 'oxc-parser';
import type { Scope } from '../../../loader/compiler/scope.js';

/** Where an expression stands, and the arguments of the calls that led there. */
export interface Context {
  scope: Scope;
  given?: ReadonlyMap<Node, Value>;
  self?: Value;
}

export interface Site {
  node: Node;
  context: Context;
}

export type Value =
  | { kind: 'literal'; value: unknown }
  | { kind: 'list'; items: Value[] }
  /** `rest` stands for any other key, after a spread that is not known. */
  | { kind: 'object'; members: Map<string, Value>; rest?: Value }
  | { kind: 'function'; node: FunctionNode | ArrowFunctionExpression; context: Context }
  | { kind: 'class'; node: Class; context: Context }
  | { kind: 'module'; scope: Scope }
  /** From a package, or from a file that cannot be followed. `path` is the export, and the members below it. */
  | { kind: 'external'; from: string; importer: string; path: string[] }
  /** A `new`, or a call of something external. */
  | { kind: 'call'; callee: Value; args: Value[]; site: Site }
  /** One of these, by something that only the running app knows. */
  | { kind: 'choice'; options: Value[]; site: Site }
  | { kind: 'unknown'; site: Site };

export type ValueOf<Kind extends Value['kind']> = Extract<Value, { kind: Kind }>;

export const literal = (value: unknown): Value => ({ kind: 'literal', value });
export const unknown = (site: Site): Value => ({ kind: 'unknown', site });
export const NOTHING = literal(undefined);

export const optionsOf = (value: Value): Value[] => (value.kind === 'choice' ? value.options : [value]);

export function choice(values: Value[], site: Site): Value {
  const same = (a: Value, b: Value) => a === b || (a.kind === 'literal' && b.kind === 'literal' && a.value === b.value);
  const options = values
    .flatMap(optionsOf)
    .filter((value, index, all) => all.findIndex((v) => same(v, value)) === index);
  if (options.length > 16) return unknown(site);
  return options.length > 1 ? { kind: 'choice', options, site } : (options[0] ?? NOTHING);
}

export function isTruthy(value: Value): boolean | undefined {
  if (value.kind === 'literal') return Boolean(value.value);
  return ['list', 'object', 'function', 'class'].includes(value.kind) || undefined;
}

/** `{ ...a, ...b }`. */
export function spread(parts: Value[], site: Site): ValueOf<'object'> {
  const members = new Map<string, Value>();
  let rest: Value | undefined;
  for (const options of parts.map(optionsOf)) {
    const objects = options.map((part): Omit<ValueOf<'object'>, 'kind'> => {
      if (part.kind === 'object') return part;
      return { members: new Map(), rest: part.kind === 'literal' ? undefined : 'site' in part ? part : unknown(site) };
    });
    for (const key of new Set([...members.keys(), ...objects.flatMap((part) => [...part.members.keys()])])) {
      const before = members.get(key) ?? rest ?? NOTHING;
      members.set(
        key,
        choice(
          objects.map((part) => part.members.get(key) ?? part.rest ?? before),
          site,
        ),
      );
    }
    rest = objects.find((part) => part.rest)?.rest ?? rest;
  }
  return { kind: 'object', members, rest };
}

/** The name under which one of these packages exports a value. */
export function exportName(value: Value, packages: RegExp): string | undefined {
  return value.kind === 'external' && packages.test(value.from) ? value.path.at(-1) : undefined;
}

/** The data that a value certainly is. */
export function dataOf(value: Value): { data: unknown } | undefined {
  if (value.kind === 'literal') return { data: value.value };
  const items = value.kind === 'list' ? value.items.map(dataOf) : [undefined];
  return items.every((item) => item !== undefined) ? { data: items.map(({ data }) => data) } : undefined;
}

/** Every string that a value or a list may hold. */
export function stringsIn(value: Value): string[] {
  if (value.kind === 'literal') return typeof value.value === 'string' ? [value.value] : [];
  return value.kind === 'list' || value.kind === 'choice'
    ? (value.kind === 'list' ? value.items : value.options).flatMap(stringsIn)
    : [];
}
