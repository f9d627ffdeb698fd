import type { Node } from '../../expression/tree.js';
import { isPlainObject } from '../../schema/json.js';
import { holderOf, scopesOf, type Scope } from '../closure/inspector.js';
import { captured, globalKnown, isObject, literal, type Known } from '../closure/known.js';
import { Constancy } from '../constancy/constancy.js';
import { configurationOf } from '../libraries/configuration.js';
import { Libraries } from '../libraries/libraries.js';
import { Equivalent, equivalentNamed } from '../libraries/lodash/equivalents.js';
import { readSource, textOf, type Source } from '../source/function-source.js';
import { Definitions, type Bound, type FunctionReader } from './definitions.js';
import { translateFunction } from './functions.js';
import { settle } from './patterns.js';
import { resolve } from './resolve.js';
import { Translation } from './translation.js';

/** An arrow function's `this` is hidden in its closure. It can be told only for a field of a class. */
export function thisOf(t: Translation, owner: Translation['self']): Translation['self'] {
  if (t.source.node.type !== 'ArrowFunctionExpression') return owner;
  if (!owner || owner === 'instance' || !/\bthis\b/.test(textOf(t.fn))) return undefined;
  const holder = owner.instance?.() ?? owner.value;
  const members: PropertyDescriptorMap =
    isObject(holder) && !isPlainObject(holder) ? Object.getOwnPropertyDescriptors(holder) : {};
  return Object.values(members).some(({ value }) => value === t.fn) ? owner : undefined;
}

/** Reads each function's source and closure once. */
export class CachingFunctionReader implements FunctionReader {
  readonly constancy = new Constancy((fn) => this.closureOf(fn).scopes);
  readonly libraries: Libraries;
  private readonly sources = new Map<string, Source>();
  private readonly closures = new WeakMap<object, { scopes: Scope[]; variables: Map<string, Known> }>();
  private readonly resolving = new Set<unknown>();

  constructor(libraries: readonly string[] = []) {
    this.libraries = new Libraries(libraries, configurationOf);
  }

  sourceOf(fn: object): Source {
    const text = fn instanceof Equivalent ? fn.source : textOf(fn);
    let source = this.sources.get(text);
    if (!source) this.sources.set(text, (source = readSource(text)));
    return source;
  }

  variable(fn: object, name: string): Known {
    if (fn instanceof Equivalent) {
      const value = equivalentNamed(name, 0);
      return value ? { value, name } : globalKnown(name);
    }
    const closure = this.closureOf(fn);
    let known = closure.variables.get(name);
    if (!known) {
      const holder = holderOf(name, closure.scopes);
      const isCaptured = holder && name !== 'arguments' && name !== 'require';
      if (isCaptured) this.constancy.requireVariable(fn, name, holder[name]);
      known = isCaptured ? captured({ value: holder[name], name }) : globalKnown(name);
      closure.variables.set(name, known);
    }
    return known;
  }

  translate(fn: Known, bound: Bound, definitions: Definitions): Node {
    const t = this.begin(fn, definitions);
    return translateFunction(t, t.source.node, bound);
  }

  resultOf(fn: Known, args: Known[]): Known | undefined {
    if (this.resolving.has(fn.value) || textOf(fn.value as object).includes('[native code]')) return undefined;
    const t = this.begin(fn, new Definitions(this));
    const { body, params, async, generator } = t.source.node;
    const [only, ...others] = body.type === 'BlockStatement' ? body.body : [];
    const result = body.type !== 'BlockStatement' ? body : only?.type === 'ReturnStatement' && only.argument;
    if (!result || others.length > 0 || async || generator) return undefined;
    if (params.some(({ type }) => type !== 'Identifier')) return undefined;
    this.resolving.add(fn.value);
    try {
      const plain = args.map((known) => (known.tree === undefined ? known : literal(known.value as string)));
      for (const [index, parameter] of params.entries()) settle(t, parameter, plain[index] ?? literal(undefined));
      return resolve(t, result);
    } finally {
      this.resolving.delete(fn.value);
    }
  }

  private closureOf(fn: object) {
    let closure = this.closures.get(fn);
    if (!closure) this.closures.set(fn, (closure = { scopes: scopesOf(fn), variables: new Map() }));
    return closure;
  }

  private begin(fn: Known, definitions: Definitions): Translation {
    const t = new Translation(fn.value as object, this, definitions);
    t.self = thisOf(t, fn.owner);
    return t;
  }
}
