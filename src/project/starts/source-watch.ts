import { callersOf } from '../../files/callers.js';
import { inThisPackage } from '../../files/own-files.js';
import { isInstalled } from '../../files/paths.js';
import { fixedDraws, interceptSources } from './sources.js';

/** How the project read one environment variable. */
export interface VariableRead {
  value: string | undefined;
  /** The project's own code asked for it by name, and not a package that it called. */
  isDirect: boolean;
}

const ownBuild = inThisPackage('dist');
const isNodes = (file: string) => file.startsWith('node:');
const isProjects = (file: string) => !isNodes(file) && !file.startsWith(ownBuild) && !isInstalled(file);

/** Notices whether the models use anything that differs from one start to the next. There is one in a process. */
export class SourceWatch {
  /** The environment before the project added to it. */
  readonly environment = { ...process.env };
  /** Some code used the clock, the time zone, the locale or randomness. */
  usesTimeOrChance = false;
  readonly variables = new Map<string, VariableRead>();
  /** The project took all variables at once, so it may look for any in its copy. */
  listsVariables = false;
  private isWatching = false;

  constructor() {
    const draw = fixedDraws(0);
    interceptSources({
      clockShift: 0,
      draw: () => (this.isWatching ? draw() : undefined),
      onUse: (trap) => {
        if (!this.isWatching || this.usesTimeOrChance) return;
        // A package counts too: one that makes up examples draws its seed while it loads.
        const caller = callersOf(trap, 4).find((file) => !file.startsWith('node:internal/crypto'));
        this.usesTimeOrChance = caller !== undefined && !isNodes(caller) && !caller.startsWith(ownBuild);
      },
    });

    const note = (real: NodeJS.ProcessEnv, name: string | symbol, trap: Function) => {
      if (typeof name === 'symbol' || name in Object.prototype || this.variables.get(name)?.isDirect) return;
      const depth = this.depthOfProject(trap);
      if (depth >= 0) this.variables.set(name, { value: real[name], isDirect: depth === 0 && !this.listsVariables });
    };
    const get = (real: NodeJS.ProcessEnv, name: string | symbol): unknown => (
      note(real, name, get),
      Reflect.get(real, name)
    );
    const has = (real: NodeJS.ProcessEnv, name: string | symbol): boolean => (note(real, name, has), name in real);
    const ownKeys = (real: NodeJS.ProcessEnv) => {
      this.listsVariables ||= this.depthOfProject(ownKeys) >= 0;
      return Reflect.ownKeys(real);
    };
    process.env = new Proxy(process.env, {
      get,
      has,
      ownKeys,
      set: (real, name, value) => Reflect.set(real, name, value),
    });
  }

  async during<T>(job: () => Promise<T>): Promise<T> {
    this.isWatching = true;
    try {
      return await job();
    } finally {
      this.isWatching = false;
    }
  }

  /** How many calls down the project's code is, or -1. What a package reads while it loads is its own affair. */
  private depthOfProject(trap: Function): number {
    if (!this.isWatching) return -1;
    // Node reads a variable for each module that it loads, and the nearest frames tell that far sooner than all.
    for (const limit of [3, 40]) {
      const callers = callersOf(trap, limit);
      const index = callers.findIndex(
        (file) => isProjects(file) || file.startsWith('node:internal/modules') || file.startsWith(ownBuild),
      );
      if (index >= 0) return isProjects(callers[index]!) ? index : -1;
    }
    return -1;
  }
}
