import { fingerprinter } from '../../runtime/libraries/settings.js';
import { isPlainObject } from '../../schema/json.js';
import { isObject } from '../closure/known.js';
import { manifestIn, type Origin } from './installed.js';

/** Where a module has a value: as an export, or as a member of one. */
export interface Address {
  exported: string;
  member?: string;
}

/** The project's copy of a library's module, and what it exports. */
export class LibraryModule {
  /** Each value once, under the name that an `import` knows it by. */
  readonly exports = new Map<string, unknown>();
  private readonly addresses = new Map<unknown, Address>();
  private fingerprints: Record<string, string> | undefined;

  constructor(
    readonly name: string,
    readonly origin: Origin,
    readonly loaded: object,
    /** The exports that can be had in a browser. Default: all. */
    names: readonly string[] = exportNamesOf(loaded),
  ) {
    const valueOf = (key: string) => exportOf(loaded, key);
    const isOwnName = (key: string) => typeof valueOf(key) === 'function' && (valueOf(key) as Function).name === key;
    for (const exported of [...names.filter(isOwnName), ...names]) {
      const value = valueOf(exported);
      if (!isObject(value) || this.addresses.has(value)) continue;
      this.exports.set(exported, value);
      this.addresses.set(value, { exported });
    }
    for (const [exported, holder] of this.exports) {
      if (typeof holder !== 'function' && !(exported === 'default' && isPlainObject(holder))) continue;
      for (const [member, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
        if (typeof value === 'function' && !this.addresses.has(value)) this.addresses.set(value, { exported, member });
      }
    }
  }

  get version(): string | undefined {
    return manifestIn(this.origin.folder)?.version;
  }

  addressOf(value: unknown): Address | undefined {
    return this.addresses.get(value);
  }

  /** The fingerprint of each export that holds settings. */
  settings(): Record<string, string> {
    return (this.fingerprints ??= Object.fromEntries(
      [...this.exports].flatMap(([name, value]) => {
        const fingerprint = fingerprinter(name, value);
        return fingerprint ? [[name, fingerprint()]] : [];
      }),
    ));
  }
}

/** `default` comes last, so that a class which also has a name of its own goes by that. */
export function exportNamesOf(loaded: object): string[] {
  // A CommonJS module that is a function has only that to export. Its members are its statics.
  const isExport = (name: string) => typeof loaded !== 'function' || exportOf(loaded, name) === loaded;
  const named = Object.keys(loaded).filter((name) => /^[A-Za-z][\w$]*$/.test(name) && name !== 'default');
  return [...named.filter(isExport), ...(typeof loaded === 'function' || 'default' in loaded ? ['default'] : [])];
}

function exportOf(loaded: object, name: string): unknown {
  try {
    return name === 'default' && typeof loaded === 'function' ? loaded : Reflect.get(loaded, name);
  } catch {
    // A getter may stand for an export that has been removed.
    return undefined;
  }
}
