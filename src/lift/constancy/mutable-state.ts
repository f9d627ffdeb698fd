import { locationOf, sourceOf, type Location, type Scope } from '../closure/inspector.js';
import { textOf } from '../source/function-source.js';
import { analyse, parse } from '../source/syntax.js';
import { compiledScriptOf, projectScripts } from './project-scripts.js';
import { Script } from './script.js';
import { ANY_KEY, findWrites, type Path } from './writes.js';

/** Knows which captured variables, and which parts of them, the project changes while it runs. */
export class MutableState {
  private readonly byText = new Map<string, Script>();
  private readonly byId = new Map<string, Script>();
  private readonly suspects = new Map<string, Script[]>();
  private readonly shared = new Map<string, Path[]>();
  private readonly ownWrites = new WeakMap<object, Path[]>();
  private hasReadProject = false;

  constructor(private readonly scopesOf: (fn: object) => Scope[]) {}

  /** The paths below a variable of `fn`'s closure that are written. The empty path is the variable itself. */
  ofVariable(fn: object, name: string): Path[] {
    const location = locationOf(fn);
    if (!location) return [];
    const script = this.scriptOf(fn, location);
    const isSuspect = this.suspects.get(name)?.includes(script) || this.ofExport(name).length > 0;
    if (!isSuspect && !(this.ofExport('default').length > 0 && script.text.includes(`import ${name}`))) return [];

    const variable = script.variableAt(name, location.line, location.column);
    const local = script.writes.filter(({ root }) => root === variable).map(({ path }) => path);
    const exportedAs = script.sharedPaths(variable).flat();
    return [...local, ...exportedAs.flatMap((exported) => this.ofExport(exported))];
  }

  /** Whether a variable of `fn`'s closure holds a whole module. */
  isModule(fn: object, name: string): boolean {
    const location = locationOf(fn);
    if (!location) return false;
    const script = this.scriptOf(fn, location);
    const paths = script.sharedPaths(script.variableAt(name, location.line, location.column));
    return paths.some((path) => path.length === 0);
  }

  /** The paths written below any module's export of this name. Two of one name share a verdict, which is safe. */
  ofExport(name: string): Path[] {
    this.readProject();
    let paths = this.shared.get(name);
    if (!paths) {
      const written = (this.suspects.get(name) ?? []).flatMap((script) =>
        script.writes.flatMap(({ root, path }) => script.sharedPaths(root).map((start) => [...start, ...path])),
      );
      paths = written.filter(([first]) => first === name).map((path) => path.slice(1));
      this.shared.set(name, paths);
    }
    return paths;
  }

  /** The paths that the methods of an object, or of its classes, write through `this`. */
  ofThis(owner: object | null): Path[] {
    if (!owner || owner === Function.prototype) return [];
    let paths = this.ownWrites.get(owner);
    if (!paths) {
      const members = Object.entries(Object.getOwnPropertyDescriptors(owner));
      paths = members.flatMap(([key, { value, set }]) => {
        const fn: unknown = set ?? value;
        if (typeof fn !== 'function') return [];
        // In any class but the owner's own, `this` is another object.
        const isClass = textOf(fn).startsWith('class') || /^[A-Z]/.test(fn.name);
        return !isClass || (key === 'constructor' && textOf(fn).startsWith('class'))
          ? writtenThroughThis(textOf(fn))
          : [];
      });
      paths.push(...this.ofThis(Object.getPrototypeOf(owner)));
      this.ownWrites.set(owner, paths);
    }
    return paths;
  }

  private readProject(): void {
    if (this.hasReadProject) return;
    this.hasReadProject = true;
    for (const text of projectScripts()) this.read(text);
  }

  private scriptOf(fn: object, { scriptId }: Location): Script {
    this.readProject();
    let script = this.byId.get(scriptId);
    if (!script)
      this.byId.set(scriptId, (script = this.read(compiledScriptOf(this.scopesOf(fn)) ?? sourceOf(scriptId))));
    return script;
  }

  private read(text: string): Script {
    let script = this.byText.get(text);
    if (!script) {
      this.byText.set(text, (script = new Script(text)));
      for (const word of script.suspects()) {
        if (!this.suspects.get(word)?.push(script)) this.suspects.set(word, [script]);
        this.shared.delete(word);
      }
    }
    return script;
  }
}

function writtenThroughThis(text: string): Path[] {
  const program = /\bthis\b/.test(text) && (parse(`(${text}\n)`) ?? parse(`({${text}\n})`));
  if (!program) return [];
  const writes = findWrites(program, analyse(program));
  return writes.filter(({ root }) => root === 'this').map(({ path }) => (path.length > 0 ? path : [ANY_KEY]));
}
