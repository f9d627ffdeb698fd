/** One level of the variables that a function closes over. */
export interface Scope {
  /** V8's word for it: `Block`, `Closure`, `Closure (factory)`, `Module`, `Script` or `Global`. */
  description: string;
  /** A snapshot of the variables that some inner function uses. */
  object: Record<string, unknown>;
}

export interface Location {
  scriptId: string;
  /** Both count from 0. */
  line: number;
  column: number;
}

interface RemoteValue {
  objectId?: string;
  value?: { scriptId: string; lineNumber: number; columnNumber: number };
}

/** An in-process inspector session: it answers synchronously and opens no port. */
class Inspector {
  /** Not imported, which throws in a build of Node without it, also where nothing is ever exported. */
  private readonly session = new (process.getBuiltinModule('node:inspector').Session)();
  private readonly urls = new Map<string, string>();
  /** The scripts that are still in memory. */
  private readonly announced = new Set<string>();
  private isDebugging = false;
  /** A location comes with every answer about a function, so it is kept. */
  private readonly places = new WeakMap<object, RemoteValue['value']>();
  /** Values cross between our code and the inspector through this object. */
  private readonly box: { value?: unknown } = {};
  private readonly boxId: string | undefined;

  constructor() {
    this.session.connect();
    this.session.on('Debugger.scriptParsed', ({ params }) => {
      this.urls.set(params.scriptId, params.url);
      this.announced.add(params.scriptId);
    });
    // The inspector evaluates in the main realm, which cannot see Jest's sandbox but shares core modules with it.
    const key = `rulecast.box.${process.hrtime.bigint()}`;
    const shared = process.getBuiltinModule('node:inspector');
    Reflect.set(shared.Session, key, this.box);
    const expression = `process.getBuiltinModule('node:inspector').Session['${key}']`;
    this.boxId = this.post<{ result: RemoteValue }>('Runtime.evaluate', { expression }).result.objectId;
    Reflect.deleteProperty(shared.Session, key);
  }

  scopes(fn: object): Scope[] {
    return this.withInternal(fn, '[[Scopes]]', (scopes) => {
      if (!scopes) return [];
      this.callOnBox('function (value) { this.value = value; }', [{ objectId: scopes.objectId }]);
      return Array.from(this.box.value as ArrayLike<Scope>);
    });
  }

  location(fn: object): Location | undefined {
    const place = this.places.get(fn) ?? this.withInternal(fn, '[[FunctionLocation]]', (location) => location?.value);
    return place && { scriptId: place.scriptId, line: place.lineNumber, column: place.columnNumber };
  }

  url(scriptId: string): string {
    if (!this.urls.has(scriptId)) this.debug();
    return this.urls.get(scriptId) ?? '';
  }

  source(scriptId: string): string {
    this.debug();
    return this.post<{ scriptSource: string }>('Debugger.getScriptSource', { scriptId }).scriptSource;
  }

  scripts(): Map<string, string> {
    this.debug();
    return new Map([...this.urls].filter(([scriptId]) => this.announced.has(scriptId)));
  }

  /** Enabling the debugger announces every script, which is slow, so it stays on until the running code is done. */
  private debug(): void {
    if (this.isDebugging) return;
    this.isDebugging = true;
    this.announced.clear();
    this.post('Debugger.enable');
    // Or `debugger;` would pause the app.
    this.post('Debugger.setSkipAllPauses', { skip: true });
    void Promise.resolve().then(() => {
      this.isDebugging = false;
      this.post('Debugger.disable');
    });
  }

  private withInternal<T>(fn: object, name: string, read: (value: RemoteValue | undefined) => T): T {
    this.box.value = fn;
    try {
      const { objectId } = this.callOnBox('function () { return this.value; }', []);
      const { internalProperties } = this.post<{ internalProperties?: { name: string; value?: RemoteValue }[] }>(
        'Runtime.getProperties',
        { objectId, ownProperties: true },
      );
      const internal = (wanted: string) => internalProperties?.find((property) => property.name === wanted)?.value;
      this.places.set(fn, internal('[[FunctionLocation]]')?.value);
      return read(internal(name));
    } finally {
      this.box.value = undefined;
      this.post('Runtime.releaseObjectGroup', { objectGroup: 'rulecast' });
    }
  }

  private callOnBox(functionDeclaration: string, args: object[]): RemoteValue {
    const params = { objectId: this.boxId, functionDeclaration, arguments: args, objectGroup: 'rulecast' };
    return this.post<{ result: RemoteValue }>('Runtime.callFunctionOn', params).result;
  }

  private post<T>(method: string, params: object = {}): T {
    let answer: unknown;
    let failure: Error | null = null;
    this.session.post(method, params, (error, result) => {
      failure = error;
      answer = result;
    });
    if (failure) throw failure;
    return answer as T;
  }
}

let inspector: Inspector | undefined;
const locations = new WeakMap<object, Location | undefined>();

/** The variables that `fn` closes over, innermost scope first. */
export function scopesOf(fn: object): Scope[] {
  return (inspector ??= new Inspector()).scopes(fn);
}

/** Where `fn` is written. Native and bound functions have no location. */
export function locationOf(fn: object): Location | undefined {
  if (!locations.has(fn)) locations.set(fn, (inspector ??= new Inspector()).location(fn));
  return locations.get(fn);
}

/** The path or `file:` URL of the script that `fn` is written in. Empty for code that came from no file. */
export function urlOf(fn: object): string {
  const location = locationOf(fn);
  return location ? inspector!.url(location.scriptId) : '';
}

/** The text of a script, as V8 runs it. */
export function sourceOf(scriptId: string): string {
  return (inspector ??= new Inspector()).source(scriptId);
}

/** The path or URL of every script in memory, by its id. */
export function loadedScripts(): Map<string, string> {
  return (inspector ??= new Inspector()).scripts();
}

/** The value of a variable that `fn` closes over, short of the global scope. */
export function closedOver(fn: object, name: string): unknown {
  return holderOf(name, scopesOf(fn))?.[name];
}

/** The variables of the innermost scope that has this one, short of the global scope. */
export function holderOf(name: string, scopes: Scope[]): Scope['object'] | undefined {
  return scopes.find(({ description, object }) => description !== 'Global' && name in object)?.object;
}
