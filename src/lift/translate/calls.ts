import { CALLS, CLASSES } from '../../expression/built-ins.js';
import { METHODS } from '../../expression/methods.js';
import type { Tree } from '../../expression/tree.js';
import { refuseGlobal } from '../closure/globals.js';
import { globalKnown, isObject, literal, type Known } from '../closure/known.js';
import { NotPortable } from '../not-portable.js';
import { descendantsOf, type Syntax, type SyntaxOf } from '../source/syntax.js';
import type { Bound } from './definitions.js';
import { expression, items, keysOnly } from './expressions.js';
import { classOperation, libraryCall, libraryUseOf, refuseName } from './library-uses.js';
import { merged, resolve, settledKey } from './resolve.js';
import type { Translation } from './translation.js';

export function call(t: Translation, { callee, arguments: args }: SyntaxOf<'CallExpression'>): Tree {
  const known = resolve(t, callee);
  if (known) return callKnown(t, known, args);
  const isMember = callee.type === 'MemberExpression' && !t.substitutes.has(callee);
  const name = isMember ? settledKey(t, callee) : undefined;
  if (!isMember || name === undefined || /^\d+$/.test(name)) return ['call', expression(t, callee), ...items(t, args)];

  const owner = resolve(t, callee.object);
  if (typeof owner?.value === 'function' && (name === 'call' || name === 'apply')) {
    const self = args[0] && resolve(t, args[0]);
    return callKnown(t, { ...owner, owner: self }, name === 'call' ? args.slice(1) : spread(args[1]));
  }
  const receiver = name === 'hasOwnProperty' ? keysOnly(t, callee.object) : expression(t, callee.object);
  if (!METHODS.has(name) && !t.definitions.methods.has(name)) {
    if (/^(then|catch|finally)$/.test(name)) throw new NotPortable('is asynchronous');
    if (/^(toLocale|locale|getTimezoneOffset)/.test(name)) throw new NotPortable(`depends on the locale (${name})`);
    if (!t.definitions.mayMeetLibraries)
      throw new NotPortable(`calls the method ${name}, which is not a pure built-in one`);
    refuseName(name, 'member', `the method ${name}`);
    return ['invoke', receiver, name, ...items(t, args, true)];
  }
  return ['invoke', receiver, name, ...items(t, args)];
}

function callKnown(t: Translation, callee: Known, args: Syntax[]): Tree {
  if (callee.global) return callGlobal(t, callee.global, args);
  const use = libraryUseOf(callee, t.definitions);
  if (use) return libraryCall(use, items(t, args, true), t.definitions);
  const standIn = t.definitions.standIn(
    callee,
    args.some(({ type }) => type === 'SpreadElement') ? Infinity : args.length,
  );
  if (standIn) return ['call', standIn, ...items(t, args, true)];
  if (typeof callee.value !== 'function') return ['call', t.definitions.emit(callee, t.fn, false), ...items(t, args)];
  const bound = t.definitions.isFirstParty(callee, t.fn) ? specialise(t, callee, args) : [];
  const helper = t.definitions.helper(callee, t.fn, bound);
  return [
    'call',
    helper,
    ...items(
      t,
      args.filter((_, index) => !bound[index]),
    ),
  ];
}

/** Settles a helper's parameters where it is given a captured object, so that only what it reads has to cross. */
function specialise(t: Translation, callee: Known, args: Syntax[]): Bound {
  const { params } = t.reader.sourceOf(callee.value as object).node;
  if (args.some(({ type }) => type === 'SpreadElement')) return [];
  const bound = params.map((parameter, index) => {
    const argument = args[index];
    if (parameter.type === 'RestElement') return undefined;
    if (!argument) return literal(undefined);
    const known = resolve(t, argument) ?? merged(t, argument, 'options');
    // A local constant's name means nothing inside the helper.
    return known?.tree === undefined ? known : literal(known.value as string);
  });
  const isNeeded = (known: Known | undefined, index: number) => {
    const parameter = params[index];
    if (!known) return false;
    if (known.value === undefined) return parameter?.type === 'AssignmentPattern' && parameter.right.type !== 'Literal';
    return isObject(known.value);
  };
  // A settled text may be the key of a captured object: `limitOf('name')`.
  const mayBeKey = (known: Known | undefined) => typeof known?.value === 'string' && indexesCaptured(t, callee);
  return bound.some((known, index) => isNeeded(known, index) || mayBeKey(known)) ? bound : [];
}

function indexesCaptured(t: Translation, callee: Known): boolean {
  const { node, variables } = t.reader.sourceOf(callee.value as object);
  return descendantsOf(node).some(
    (inner) =>
      inner.type === 'MemberExpression' &&
      inner.computed &&
      variables.get(inner.property)?.defs[0]?.type === 'Parameter',
  );
}

function callGlobal(t: Translation, name: string, args: Syntax[]): Tree {
  const [first, ...others] = args;
  const [, owner = '', method = ''] = /^(.*)\.(\w+)$/.exec(name) ?? [];
  if (name === 'Object.prototype.hasOwnProperty.call') return callGlobal(t, 'Object.hasOwn', args);
  if (method === 'apply' && CALLS.has(owner)) return callGlobal(t, owner, spread(args[1]));
  if (name.endsWith('Error') && CLASSES.has(name)) return ['new', name, ...items(t, args)];
  if (!CALLS.has(name)) {
    // A method of a constant, as in `Number.MAX_SAFE_INTEGER.toString()`.
    if (!METHODS.has(method) || !/^(Math|Number)\./.test(owner)) refuseGlobal(name);
    return ['invoke', t.definitions.emit(globalKnown(owner), t.fn, false), method, ...items(t, args)];
  }
  if (first && first.type !== 'SpreadElement' && /^Object\.(keys|hasOwn)$/.test(name)) {
    return ['builtin', name, keysOnly(t, first), ...items(t, others)];
  }
  return ['builtin', name, ...items(t, args, /^(Object\.(values|entries)|JSON\.stringify)$/.test(name))];
}

export function construction(t: Translation, node: SyntaxOf<'NewExpression'>): Tree {
  const type = resolve(t, node.callee);
  const made = classOperation('new', type, () => items(t, node.arguments, true), t.definitions);
  if (made) return made;
  if (!type?.global) throw new NotPortable(`constructs ${type?.name ?? 'a class that it is given'}`);
  if (!CLASSES.has(type.global)) refuseGlobal(type.global);
  return ['new', type.global, ...items(t, node.arguments)];
}

function spread(argument: Syntax | undefined): Syntax[] {
  return argument ? [{ ...argument, type: 'SpreadElement', argument } as Syntax] : [];
}
