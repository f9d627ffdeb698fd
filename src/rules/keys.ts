// Which key of the input reaches which property of an instance.

/**
 * Whether the server never assigns this key. It leaves methods alone, and getters without a setter on the class
 * itself.
 */
export function isIgnored(
  key: string,
  property: string,
  member: { method?: unknown; set?: unknown; inherited?: true } | undefined,
): boolean {
  if (key === '__proto__' || key === 'constructor') return true;
  return member ? Boolean(member.method) || !(member.set || member.inherited) : property in {};
}

/** The wire name that each renamed property is read from. */
export function wireNames(
  exposed: string[] = [],
  renames: [wire: string, property: string][] = [],
): [property: string, wire: string][] {
  const properties = new Map(renames);
  return exposed.flatMap((wire): [string, string][] => (properties.has(wire) ? [[properties.get(wire)!, wire]] : []));
}
