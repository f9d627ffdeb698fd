import { locationOf, sourceOf, type Location } from '../../closure/inspector.js';
import { fileOf } from '../../closure/origin.js';
import { loaderScripts } from './loader-scripts.js';
import { processScripts } from './process-scripts.js';
import { ScriptIndex } from './script-index.js';
import { Script } from './script.js';

const foreignScripts = new Map<string, Script>();

/** The project's scripts, for the length of one export. */
export class ProjectScripts {
  readonly supply = loaderScripts() ?? processScripts();
  private index: ScriptIndex | undefined;
  /** The scripts of packages whose functions have been asked about. */
  private readonly visited = new ScriptIndex();

  mentioning(name: string): Script[] {
    return [...(this.index ??= this.supply.index()).mentioning(name), ...this.visited.mentioning(name)];
  }

  /** Where a function is written, be that in the project, in a package or in evaluated code. */
  placeOf(fn: object): { script: Script; location: Location } | undefined {
    const location = locationOf(fn);
    if (!location) return undefined;
    const { scriptId } = location;
    let script = this.supply.scriptOf(fn) ?? foreignScripts.get(scriptId);
    if (!script) {
      script = new Script({ file: fileOf(fn) ?? '', text: () => sourceOf(scriptId), hasRun: true, isLoaded: true });
      foreignScripts.set(scriptId, script);
    }
    if (foreignScripts.get(scriptId) === script) this.visited.add([script]);
    return { script, location };
  }
}
