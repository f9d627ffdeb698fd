export interface EnumMember {
  /** Absent where `@IsEnum` was given a list. */
  name?: string;
  value: unknown;
}

/**
 * The members of `@IsEnum`'s argument, without the names that a numeric enum maps back to. `listed`, the rule's second
 * argument, holds their declared order.
 */
export function enumMembers(entity: unknown, listed: unknown): EnumMember[] {
  if (Array.isArray(entity)) return entity.map((value: unknown) => ({ value }));
  const table = Object(entity) as Record<string, unknown>;
  const mapsBack = (key: string, value: unknown) => typeof value === 'string' && table[value] === Number(key);
  const ranks = new Map([...new Set(Array.isArray(listed) ? listed : [])].map((value: unknown, rank) => [value, rank]));
  const rank = ({ value }: EnumMember) => ranks.get(value) ?? ranks.size;
  return Object.entries(table)
    .filter(([key, value]) => !mapsBack(key, value))
    .map(([name, value]) => ({ name, value }))
    .sort((a, b) => rank(a) - rank(b));
}
