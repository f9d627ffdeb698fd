import { checkFunction } from '../expression/check.js';
import type { Node, Tree } from '../expression/tree.js';
import type { Lifted } from '../schema/document.js';
import { objectUseOf, type ObjectUse } from './analysis/object-use.js';
import { assertPure, mayReturnShared } from './analysis/purity.js';
import { captured, isObject, literal, type Known } from './closure/known.js';
import type { Constancy } from './constancy/constancy.js';
import { encodeValue } from './encode-value.js';
import type { Libraries } from './libraries/libraries.js';
import { NotPortable } from './not-portable.js';
import { isAsync, textOf } from './source/function-source.js';
import { Definitions } from './translate/definitions.js';
import { CachingFunctionReader, thisOf } from './translate/function-reader.js';
import { translateFunction } from './translate/functions.js';
import { Translation } from './translate/translation.js';

export { mayReturnShared, isAsync, type ObjectUse };

export interface LiftContext {
  /** Gives the object that `this` is. It is called only when needed, and may throw `NotPortable`. */
  self?: () => object;
  /** Has the methods of `this`, so that `self` is called only for a field. */
  selfPrototype?: object;
  /** `this` is the model's instance at run time. */
  instance?: true;
  /** The names of the model's methods, which lifted code may call. */
  methods?: ReadonlySet<string>;
  /** The name by which `isInstance` knows a class, if it is a model. */
  nameModel?: (type: unknown) => string | undefined;
  /** It may change its arguments, as a transform may: they are the pipeline's own copy of the input. */
  ownsArguments?: boolean;
  /** Values for the leading parameters, which leave the signature. */
  bound?: unknown[];
  /** What the other parameters are sure to hold, as a rule's `args` holds its `constraints`. */
  given?: unknown[];
}

/** Turns functions into expression trees. One serves a whole export, since it keeps what it learns of the project. */
export class Lifter {
  readonly constancy: Constancy;
  readonly libraries: Libraries;
  private readonly reader: CachingFunctionReader;
  private readonly uses = new Map<Lifted, ObjectUse>();

  /** `libraries` names the packages that lifted functions may import. */
  constructor(libraries?: readonly string[]) {
    this.reader = new CachingFunctionReader(libraries);
    this.constancy = this.reader.constancy;
    this.libraries = this.reader.libraries;
  }

  /** Throws `NotPortable`, with the reason, for a function that cannot cross. */
  lift(fn: object, context: LiftContext = {}): Lifted {
    return this.libraries.advising(fn, () => this.treeOf(fn, context));
  }

  private treeOf(fn: object, context: LiftContext): Lifted {
    if (isAsync(fn)) throw new NotPortable('is asynchronous');
    const definitions = new Definitions(this.reader, context.methods, context.nameModel);
    const main = this.forward(fn, definitions) ?? this.translate(fn, context, definitions);
    const entries = Array.from(definitions.trees, ([name, definition]) => [':', name, definition]);
    const lifted = entries.length > 0 ? ['define', main, ...entries] : main;
    try {
      checkFunction(lifted);
    } catch (error) {
      throw new NotPortable((error as Error).message.replace('holds a function that ', ''));
    }
    assertPure(lifted, context.ownsArguments);
    const constants = new Map(Array.from(definitions.constants, ([value, name]) => [name, value]));
    const use = objectUseOf(lifted, { constants, tables: definitions.tables, given: context.given ?? [] });
    // Of the records in a list or a table, only the members that are read cross, as in `USERS.some((u) => u.name)`.
    for (const [name, value] of constants) {
      const definition = definitions.trees.get(name) as Node;
      this.constancy.requireValue(value, { name: definition[2] as string, keeps: use.reads });
      definition[1] = encodeValue(value, { ordered: true, keeps: use.reads });
    }
    this.uses.set(lifted, use);
    return lifted;
  }

  /** What a function that was lifted here does with the server's objects. */
  useOf(lifted: Lifted): ObjectUse {
    return this.uses.get(lifted)!;
  }

  /** False only where `fn` certainly never looks at what it is called with. */
  readsArguments(fn: object): boolean {
    if (textOf(fn).endsWith('[native code] }') || textOf(fn).startsWith('class')) return true;
    const { node, scopes } = this.reader.sourceOf(fn);
    const { variables = [] } = scopes.find(({ block, type }) => block === node && type === 'function') ?? {};
    return variables.some(
      ({ defs, references }) => references.length > 0 && (defs[0]?.type ?? 'Parameter') === 'Parameter',
    );
  }

  /** A global or a package's function, handed over as it is. */
  private forward(fn: object, definitions: Definitions): Tree | undefined {
    const known = captured({ value: fn, name: '' });
    if (!known.global && !definitions.readyMade(known)) return undefined;
    const call = ['call', definitions.emit(known, fn, false), ['...', ['var', 'args']]];
    return ['fn', ['[]', ['...', 'args']], ['block', ['return', call]]];
  }

  private translate(fn: object, context: LiftContext, definitions: Definitions): Node {
    const t = new Translation(fn, this.reader, definitions);
    t.isEntry = true;
    t.self = thisOf(t, context.instance ? 'instance' : selfOf(context));
    const bound = (context.bound ?? []).map((value, index) =>
      isObject(value) ? captured({ value, name: `argument ${index + 1}` }) : literal(value as string),
    );
    return translateFunction(t, t.source.node, bound);
  }
}

function selfOf({ self, selfPrototype }: LiftContext): Known | undefined {
  if (!self && !selfPrototype) return undefined;
  let made: object | undefined;
  const instance = () => (made ??= self?.() ?? {});
  return {
    get value() {
      return selfPrototype ?? instance();
    },
    name: 'this',
    instance,
  };
}
