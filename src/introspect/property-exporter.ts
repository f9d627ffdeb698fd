import { inspect } from 'node:util';
import { capturedValues, mentionedNames } from '../expression/inspect.js';
import { fileOf } from '../lift/closure/origin.js';
import type { LiftContext } from '../lift/index.js';
import { NotPortable } from '../lift/not-portable.js';
import { hasRules } from '../peers/validator-storage.js';
import type { Callback, Lifted } from '../schema/document.js';
import { decodeData, type Value } from '../schema/value.js';
import type { ExportRun } from './export-run.js';
import type { Diagnostic, Placement } from './report.js';

/** What the document that is being written offers to its parts. */
export interface DocumentContext {
  run: ExportRun;
  /** Adds a class to the document, and gives its name there. */
  refer(model: Function): string;
  /** The name by which `isInstance` knows a class. */
  nameClass(target: Function): string;
  /** Whether a property has rules and its value is not withheld. */
  isPublic(model: Function, property: string): boolean;
  /** Notes names that a function may read from an instance, whose defaults and getters then have to cross. */
  mention(names: string[]): void;
  /** Offers a default message to the whole document. Gives it back if another one has that key. */
  shareMessage(key: string, message: string): string | undefined;
  dismissesDefaultMessages: boolean;
  warn(warning: Diagnostic): void;
}

export interface Owner {
  name: string;
  class: Function;
  methods: ReadonlySet<string>;
}

export interface Outcome<T> {
  /** Absent where there is a `reason`. */
  value?: T;
  reason?: string;
  captured: Placement['captured'];
}

/** One property of one model: the place where things cross to the browser or stay, and are reported as doing so. */
export class PropertyExporter {
  readonly placements: Placement[] = [];
  private lifted: Lifted[] = [];

  constructor(
    readonly document: DocumentContext,
    readonly owner: Owner,
    readonly property: string,
    /** `'*'` asks about the property as a whole. */
    readonly isWithheld: (type: string) => boolean,
  ) {}

  /** For use inside `attempt` and `cross`. */
  lift(fn: unknown, context?: LiftContext): Lifted {
    if (typeof fn !== 'function') throw new NotPortable('is not a function');
    const nameModel = (type: unknown) =>
      typeof type === 'function' && hasRules(type) ? this.document.nameClass(type) : undefined;
    const lifted = this.document.run.lifter.lift(fn, { methods: this.owner.methods, nameModel, ...context });
    this.lifted.push(lifted);
    return lifted;
  }

  /** What `carry` makes, unless that is not portable or shows an environment variable. */
  attempt<T>(carry: () => T): Outcome<T> {
    this.lifted = [];
    try {
      const value = carry();
      this.refuseEnvironment(value);
      if (this.lifted.length === 0) return { value, captured: [] };
      this.document.mention(this.lifted.flatMap(mentionedNames));
      const captured = this.lifted.flatMap(capturedValues).map(({ name, value }) => ({ name, value: show(value) }));
      return { value, captured };
    } catch (error) {
      if (error instanceof NotPortable) return { reason: error.message, captured: [] };
      throw error;
    }
  }

  /** Whether the project keeps this on the server, which is then reported. */
  withholds(type: string): boolean {
    const isWithheld = this.isWithheld(type);
    if (isWithheld) this.placements.push({ type, reason: 'is marked as server-only', withheld: true, captured: [] });
    return isWithheld;
  }

  /** An `attempt` that respects what the project withholds, and is reported. */
  cross<T>(type: string, carry: () => T): T | undefined {
    if (this.withholds(type)) return undefined;
    const { value, ...placement } = this.attempt(carry);
    this.placements.push({ type, ...placement });
    return value;
  }

  callback(type: string, fn: unknown, context?: LiftContext): Callback {
    return this.cross<Callback>(type, () => ({ lifted: this.lift(fn, context) })) ?? { server: true };
  }

  warn(code: Diagnostic['code'], cause: string, mend: string): void {
    const { name, class: model } = this.owner;
    this.document.warn({ code, subject: `${name}.${this.property}`, cause, mend, file: fileOf(model) });
  }

  private refuseEnvironment(json: unknown): void {
    const variable = this.document.run.environment.find(json);
    if (!variable) return;
    this.warn(
      'environment-value',
      `A value here matches the environment variable ${variable}, so it stays out of the schema.`,
      `Mark the property with @ServerOnly(), or add "${variable}" to allowEnv if it is public.`,
    );
    throw new NotPortable(`holds the value of the environment variable ${variable}`);
  }
}

function show(value: Value): string {
  const unlimited = { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: Infinity, compact: true };
  return inspect(decodeData(value), unlimited);
}
