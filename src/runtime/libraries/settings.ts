// What can be seen of how a library is configured. The schema has a fingerprint of the server's copy, and the browser
// uses its own only while that has the same.

type Probe = [name: string, read: () => unknown];

/** Functions that tell the settings when they are given nothing. */
const TELLS_SETTINGS = /^(config|locale|get(Default|Config|Settings)\w*)$/;
const NO_SETTING = /^(name|length|prototype|arguments|caller|version|[_$].*|[A-Z\d_]+)$/;

/** A function that gives the fingerprint of an export's settings, unless it has none. */
export function fingerprinter(name: string, exported: unknown): (() => string) | undefined {
  const probes = probesOf(name, exported).sort(([a], [b]) => (a < b ? -1 : 1));
  if (probes.length === 0) return undefined;
  // A setting that is unset counts as one that an older version lacks.
  return () => hash(JSON.stringify(probes.map(([key, read]) => [key, reading(read)]).filter(([, it]) => it != null)));
}

function probesOf(name: string, exported: unknown): Probe[] {
  if (typeof exported === 'function' && TELLS_SETTINGS.test(name)) return [[name, () => exported()]];
  if (typeof exported !== 'function' && !/^(settings|config|options|defaults)$/i.test(name)) return [];
  const holder = Object(exported) as Record<string, () => unknown>;
  return Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(([key, { value, set }]): Probe[] => {
    if (NO_SETTING.test(key)) return [];
    if (typeof value === 'function') return TELLS_SETTINGS.test(key) ? [[key, () => holder[key]!()]] : [];
    return set || (value !== undefined && Object(value) !== value) ? [[key, () => holder[key]]] : [];
  });
}

function reading(read: () => unknown): unknown {
  try {
    const value = read();
    return typeof value === 'function' ? undefined : JSON.stringify(value ?? undefined);
  } catch {
    return undefined;
  }
}

/** FNV-1a. */
function hash(text: string): string {
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  return (state >>> 0).toString(36);
}
