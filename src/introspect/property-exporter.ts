import { capturedValues, mentionedNames } from '../expression/inspect.js';
import { isObject } from '../lift/closure/known.js';
import { fileOf } from '../lift/closure/origin.js';
import type { EncodeOptions } from '../lift/encode-value.js';
import type { LiftContext } from '../lift/index.js';
import { NotPortable } from '../lift/not-portable.js';
import { hasRules } from '../peers/validator-storage.js';
import type { Callback, Lifted } from '../schema/document.js';
import type { DocumentContext } from './document-context.js';
import { showValue } from './privacy/published.js';
import type { Diagnostic, Placement } from './report.js';
import type { Sharing } from './shared-objects.js';

export interface Owner {
  name: string;
  class: Function;
  methods: ReadonlySet<string>;
}

/** The parts whose results become values of an instance. */
const HANDS_OUT = ['transform', 'default', 'getter', 'setter', 'method'];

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
  private sharings: Sharing[] = [];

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
    this.share(this.document.run.lifter.useOf(lifted));
    return lifted;
  }

  /** Throws `NotPortable` where the app changes what a decorator was given, short of members that `keeps` leaves out. */
  requireConstant(values: readonly unknown[] = [], keeps?: EncodeOptions['keeps']): void {
    const { constancy } = this.document.run.lifter;
    for (const value of values) if (isObject(value)) constancy.requireValue(value, { keeps, model: this.owner.class });
  }

  /** Notes what the current `attempt` does with the server's objects. */
  share(sharing: Partial<Sharing>): void {
    this.sharings.push({ handsOut: [], compares: [], comparesValues: false, ...sharing });
  }

  /** Names one part of the property's next rule, transform or default of this type. */
  placeOf(type: string, part = ''): string[] {
    const earlier = this.placements.filter((placement) => placement.type === type).length;
    return [this.document.name, this.owner.name, this.property, type, String(earlier), part];
  }

  /** What `carry` makes, unless that is not portable, shows an environment variable or may differ on the server. */
  attempt<T>(type: string, part: string, carry: () => T): Outcome<T> {
    this.lifted = [];
    this.sharings = [];
    try {
      const value = carry();
      this.refuseEnvironment(value);
      this.document.run.starts.requireSame(() => this.placeOf(type, part), value);
      for (const sharing of this.sharings) {
        if (!this.document.admits(HANDS_OUT.includes(type) ? sharing : { ...sharing, handsOut: [] }))
          throw new NotPortable('depends on the identity of an object that another part of the model shares');
      }
      if (this.lifted.length === 0) return { value, captured: [] };
      this.document.mention(this.lifted.flatMap(mentionedNames));
      const captured = this.lifted
        .flatMap(capturedValues)
        .map(({ name, value }) => ({ name, value: showValue(value) }));
      return { value, captured };
    } catch (error) {
      if (error instanceof NotPortable) return { reason: error.message, captured: [] };
      throw error;
    }
  }

  /** What was read from the source, and so is the same at every start, unless it shows an environment variable. */
  quote<T>(value: T): T | undefined {
    try {
      this.refuseEnvironment(value);
      return value;
    } catch (error) {
      if (error instanceof NotPortable) return undefined;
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
    const { value, ...placement } = this.attempt(type, '', carry);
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
