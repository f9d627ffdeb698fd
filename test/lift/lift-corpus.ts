import { Lifter } from '../../src/lift/index.js';
import { NotPortable } from '../../src/lift/not-portable.js';

/** Every portable function by name, with the `this` that it needs. */
export function functionsOf({ conditions, transforms, rules, Constraint }): [string, Function, object?][] {
  const groups = Object.entries({ conditions, transforms, rules });
  const plain = groups.flatMap(([group, all]) => Object.entries(all).map(([name, fn]) => [`${group}_${name}`, fn]));
  return [...plain, ['rules_constraint', Constraint.prototype.validate, new Constraint()]];
}

/** The trees of the portable functions and the reasons of the deferred ones. A refusal stands in for a tree. */
export function liftCorpus(portable, { deferred }) {
  const lifter = new Lifter();
  const lift = (fn, self?) => {
    try {
      return lifter.lift(fn, self && { self: () => self, selfPrototype: Object.getPrototypeOf(self) });
    } catch (error) {
      // Each build has its files in another folder.
      if (error instanceof NotPortable) return error.message.replace(/\S*?(\w+)\.[jt]s changes$/, '$1 changes');
      throw error;
    }
  };
  const trees = Object.fromEntries(functionsOf(portable).map(([name, fn, self]) => [name, lift(fn, self)]));
  return JSON.parse(JSON.stringify({ trees, reasons: deferred.map(([fn]) => lift(fn)) }));
}
