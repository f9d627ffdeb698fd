import type { Rule, ValidationSettings } from '../schema/document.js';

/** The choices of validation groups under which something applies. */
export interface Guard {
  /** It applies when no groups are chosen. */
  bare: boolean;
  /** It applies when one of these is chosen, or with `true`, whichever are... */
  any: string[] | true;
  /** ...unless one of these is chosen too. */
  none: string[];
}

export const ALWAYS: Guard = { bare: true, any: true, none: [] };
export const NEVER: Guard = { bare: false, any: [], none: [] };

/** A rule without groups, as most are. */
const BARE: Guard = { bare: true, any: [], none: [] };

export function guardOf({ groups, always }: Rule, settings: ValidationSettings): Guard {
  if (always ?? (!groups?.length && settings.always)) return ALWAYS;
  return groups?.length ? { bare: !settings.strictGroups, any: [...new Set(groups)].sort(), none: [] } : BARE;
}

/** Where any of these apply. None of them may have exceptions. */
export function either(guards: Guard[]): Guard {
  return guards.reduce((a, b) => {
    if (a === b || a === NEVER) return b;
    const any = a.any === true || b.any === true || [...new Set([...a.any, ...b.any])].sort();
    return { bare: a.bare || b.bare, any, none: [] };
  }, NEVER);
}

/** Where `guard` applies and `other` does not. Neither may have exceptions. */
export function unless(guard: Guard, other: Guard): Guard {
  if (other === NEVER) return guard;
  const bare = guard.bare && !other.bare;
  const none = other.any;
  if (none === true) return { ...NEVER, bare };
  const any = guard.any === true || guard.any.filter((group) => !none.includes(group));
  return any !== true && any.length === 0 ? { ...NEVER, bare } : { bare, any, none };
}

export function isSameGuard(a: Guard, b: Guard): boolean {
  return a === b || (a.bare === b.bare && JSON.stringify([a.any, a.none]) === JSON.stringify([b.any, b.none]));
}

export function holds({ bare, any, none }: Guard, groups: readonly string[] | undefined): boolean {
  return groups?.length ? (any === true || overlap(any, groups)) && !overlap(none, groups) : bare;
}

const overlap = (a: readonly string[], b: readonly string[]) => a.some((group) => b.includes(group));
