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

export function guardOf({ groups = [], always }: Rule, settings: ValidationSettings): Guard {
  if (always ?? (groups.length === 0 && settings.always)) return ALWAYS;
  return { bare: !(settings.strictGroups && groups.length > 0), any: [...new Set(groups)].sort(), none: [] };
}

/** Where any of these apply. None of them may have exceptions. */
export function either(guards: Guard[]): Guard {
  const any = guards.some((guard) => guard.any === true) || guards.flatMap((guard) => guard.any as string[]);
  return { bare: guards.some((guard) => guard.bare), any: any === true || [...new Set(any)].sort(), none: [] };
}

/** Where `guard` applies and `other` does not. Neither may have exceptions. */
export function unless(guard: Guard, other: Guard): Guard {
  const bare = guard.bare && !other.bare;
  const none = other.any;
  if (none === true) return { ...NEVER, bare };
  const any = guard.any === true || guard.any.filter((group) => !none.includes(group));
  return any !== true && any.length === 0 ? { ...NEVER, bare } : { bare, any, none };
}

export function isSameGuard(a: Guard, b: Guard): boolean {
  return JSON.stringify([a.bare, a.any, a.none]) === JSON.stringify([b.bare, b.any, b.none]);
}

export function holds({ bare, any, none }: Guard, groups: readonly string[] | undefined): boolean {
  return groups?.length ? (any === true || overlap(any, groups)) && !overlap(none, groups) : bare;
}

const overlap = (a: readonly string[], b: readonly string[]) => a.some((group) => b.includes(group));
