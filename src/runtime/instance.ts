// What stands in for the server's classes and their instances.
import { SHAPE } from '../rules/shape-mark.js';
import type { CheckModel, Fields, Run } from './run.js';
import { UNDECIDED, undecided } from './undecided.js';

/** What an instance knows of its model. */
export interface ModelRules {
  check: CheckModel;
  /** The classes named by `isInstance` rules that the model is or extends. */
  classes?: string[];
  /** The wire names that differ from their property's. */
  wires?: [property: string, wire: string][];
}

export type Instance = Fields & { [SHAPE]?: ModelRules };

export type InstanceClass = new () => Fields;

/** A method or an accessor. Its functions read the instance as `this`. */
export interface Member {
  method?: (...args: never[]) => unknown;
  get?: () => unknown;
  set?: (value: unknown) => void;
}

/** Gives a class's instances their rules. */
export function withRules(Class: new () => object, rules: ModelRules): InstanceClass {
  Class.prototype[SHAPE] = rules;
  return Class as InstanceClass;
}

/** Checks what a `@Type` has made. That is an instance, unless a transform further out has put something in its place. */
export function checkTyped(object: Instance, run: Run): void {
  (object[SHAPE] ?? undecided()).check(object, run);
}

export function withMembers(Class: InstanceClass, members: Record<string, Member>): InstanceClass {
  for (const [name, { method, get, set }] of Object.entries(members)) {
    Object.defineProperty(Class.prototype, name, method ? { value: method, writable: true } : { get, set });
  }
  return Class;
}

const OPEN = { configurable: true, enumerable: true };

const define = (object: Fields, property: string, value: unknown) =>
  Object.defineProperty(object, property, { ...OPEN, value, writable: true });

/** Makes a property throw `UNDECIDED` when it is read, until something is assigned to it. */
function withhold(object: Fields, property: string): void {
  const set = (value: unknown) => define(object, property, value);
  Object.defineProperty(object, property, { ...OPEN, get: undecided, set });
}

/** An instance with just these own properties. `UNDECIDED` stands for a value that only the server knows. */
export function instanceWith(Class: InstanceClass, properties: Fields | undefined): Fields {
  const made = Object.create(Class.prototype) as Fields;
  for (const property in properties) {
    const value = properties[property];
    if (value === UNDECIDED) withhold(made, property);
    else if (property in made) define(made, property, value);
    else made[property] = value;
  }
  return made;
}

/** Gives a property its converted value, which may be `UNDECIDED`. */
export function assign(run: Run, object: Fields, property: string, value: unknown): void {
  if (value === UNDECIDED) withhold(object, property);
  else if (value !== undefined || !run.settings.skipUnsetFields) object[property] = value;
}

/** `exposeDefaultValues`, for a key that was not sent. */
export function keepDefault(run: Run, object: Fields, property: string): void {
  if (!Object.hasOwn(object, property)) assign(run, object, property, object[property]);
}

/** The server leaves a property alone whose getter gives a function. */
export function isAssignable(object: Fields, property: string): boolean {
  try {
    return typeof object[property] !== 'function';
  } catch (error) {
    if (error === UNDECIDED) return true;
    throw error;
  }
}

/** For a setter or a Map, which cannot hold a value back. The object as a whole is then the server's to decide. */
export const known = (value: unknown): unknown => (value === UNDECIDED ? undecided() : value);
