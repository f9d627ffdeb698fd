import { packageOf } from '../../expression/imports.js';
import { SHIPPED } from '../../expression/shipped.js';
import { textRunnerIn } from '../../runtime/libraries/refusals.js';
import { isPlainObject } from '../../schema/json.js';
import { NotPortable } from '../not-portable.js';
import { isHarmlessToLoad, loadBeside, originOf, type Origin } from './installed.js';
import { LibraryModule, type Address } from './library-module.js';
import { isLodash, lodashNameOf } from './lodash/equivalents.js';

/** Their functions work on the server's metadata, so listing them mends nothing. */
const NEVER_PURE = /^(class-validator|class-transformer|reflect-metadata|rulecast|@nestjs\/.*)$/;

/** Other names for a shipped module. */
const ALIASES = new Map([['libphonenumber-js/min', 'libphonenumber-js']]);

/** A value that a library exports. */
export interface Found extends Address {
  module: string;
  settings: Record<string, string>;
  /** The export itself, of which the value may be a member. */
  holder?: unknown;
}

/** Recognises what libraries export, by identity, for the length of one export. */
export class Libraries {
  /** The version of each package that a function has used. */
  readonly versions = new Map<string, string>();
  private readonly modules = new Map<string, LibraryModule | undefined>();
  private readonly objections = new Map<LibraryModule, string | undefined>();
  /** Packages that are taken for listed, to learn whether listing them would mend a deferral. */
  private assumed: string[] = [];
  private unlisted: string | undefined;

  constructor(
    private readonly listed: readonly string[],
    /** How the project configures a library, if it does. */
    private readonly configurationOf: (module: LibraryModule) => string | undefined,
  ) {}

  get hasAny(): boolean {
    return this.listed.length + this.assumed.length > 0;
  }

  /** Throws `NotPortable` for a value of a library that the browser could not use as the server does. */
  find(value: unknown): Found | undefined {
    const origin = originOf(this.hasAny && isPlainObject(value) ? functionIn(value) : value);
    if (!origin) return undefined;
    if (isLodash(origin.name)) {
      const exported = lodashNameOf(value);
      return exported && SHIPPED.get('lodash')!.includes(exported)
        ? { module: 'lodash', exported, settings: {} }
        : undefined;
    }
    const isShipped = SHIPPED.has(origin.name);
    const names = isShipped ? shippedModulesOf(origin) : [...this.listed, ...this.assumed];
    const own = names.filter((name) => packageOf(name) === origin.name);
    if (own.length === 0 && !NEVER_PURE.test(origin.name)) this.unlisted = origin.name;

    for (const name of own) {
      if (this.assumed.includes(name) && !isHarmlessToLoad(origin)) continue;
      const module = this.moduleOf(name, origin);
      const address = module?.addressOf(value);
      if (!module || !address) continue;
      if (!isShipped) this.requireUsable(module);
      if (module.version) this.versions.set(origin.name, module.version);
      // Reading a library's settings calls into it, which only the config may allow.
      const settings = isShipped || this.assumed.includes(name) ? {} : module.settings();
      return { ...address, module: ALIASES.get(name) ?? name, settings, holder: module.exports.get(address.exported) };
    }
    return undefined;
  }

  /** Whether this is an export of a package that the config lists, and so safe to call while exporting. */
  vouchesFor(value: unknown): boolean {
    try {
      const { name } = (this.listed.length > 0 && originOf(value)) || {};
      return this.listed.some((module) => packageOf(module) === name) && this.find(value) !== undefined;
    } catch (error) {
      if (error instanceof NotPortable) return false;
      throw error;
    }
  }

  /** Runs `lift` for `fn`. Where it fails only for want of entries in `libraries`, the reason says which. */
  advising<T>(fn: object, lift: () => T): T {
    this.unlisted = undefined;
    try {
      return lift();
    } catch (error) {
      if (!(error instanceof NotPortable) || !this.wouldCross(fn, lift)) throw error;
      const line = `libraries: [${[...this.listed, ...this.assumed].map((name) => `'${name}'`).join(', ')}]`;
      const subject = `${this.assumed.join(' and ')} ${this.assumed.length > 1 ? 'are' : 'is'}`;
      throw new NotPortable(`${error.message}. If ${subject} pure, put ${line} in the config`);
    } finally {
      this.assumed = [];
    }
  }

  private wouldCross(fn: object, lift: () => unknown): boolean {
    // Models that come from a package need no entry for their own helpers.
    while (this.unlisted !== undefined && this.unlisted !== originOf(fn)?.name) {
      this.assumed.push(this.unlisted);
      this.unlisted = undefined;
      try {
        lift();
        return true;
      } catch (error) {
        if (!(error instanceof NotPortable)) throw error;
      }
    }
    return false;
  }

  private moduleOf(name: string, origin: Origin): LibraryModule | undefined {
    const key = `${name} ${origin.file}`;
    if (!this.modules.has(key)) {
      const loaded = loadBeside(origin, name);
      const known = [...this.modules.values()].find((module) => module?.loaded === loaded);
      const exports = SHIPPED.get(ALIASES.get(name) ?? name);
      this.modules.set(key, loaded && (known ?? new LibraryModule(name, origin, loaded, exports)));
    }
    return this.modules.get(key);
  }

  private requireUsable(module: LibraryModule): void {
    if (!this.objections.has(module)) {
      const runner = textRunnerIn(module.loaded);
      this.objections.set(module, runner ? `whose ${runner} may run text as code` : this.configurationOf(module));
    }
    const objection = this.objections.get(module);
    if (objection) throw new NotPortable(`uses ${module.name}, ${objection}`);
  }
}

/** Most likely first, since each phone module loads its own metadata. */
function shippedModulesOf({ name, file }: Origin): string[] {
  const modules = [...SHIPPED.keys(), ...ALIASES.keys()].filter((module) => packageOf(module) === name);
  const isHome = (module: string) => Number(module !== name && !ALIASES.has(module) && file.includes(`/${module}/`));
  return modules.sort((a, b) => isHome(b) - isHome(a));
}

/** An object that a library exports, such as a locale, shows where it is from only by its functions. */
function functionIn(object: object): unknown {
  return Object.values(Object.getOwnPropertyDescriptors(object)).find(({ value }) => typeof value === 'function')
    ?.value;
}
