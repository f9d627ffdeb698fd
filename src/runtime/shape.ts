import { SHAPE } from '../rules/shape-mark.js';
import type { BuiltInType } from '../schema/document.js';
import { forbid } from './direct.js';
import { unknownValue, type CheckModel, type Fields, type Run } from './run.js';
import { UNDECIDED, undecided } from './undecided.js';

/** A `Recipe` from the schema with its functions in place, and the model's rules. */
export interface Shape {
  check: CheckModel;
  throws?: true;
  /** The own properties of a new instance. `UNDECIDED` stands for a value that only the server knows. */
  initial?: () => Fields;
  /** Property names by wire name. */
  renames?: Record<string, string>;
  exposed?: string[];
  closed?: true;
  excluded?: string[];
  conversions?: Record<string, ShapeConversion>;
  members?: Record<string, ShapeMember>;
  classes?: string[];
}

/** A model is named through a function, since models can refer to each other. */
export type ShapeType = BuiltInType | 'opaque' | 'throws' | 'server' | (() => Shape);

interface TransformArguments {
  value: unknown;
  key: string;
  obj: Fields;
  type: number;
  options: unknown;
}

export interface ShapeConversion {
  type?: ShapeType;
  collection?: 'set' | 'map' | 'none';
  discriminator?: { property: string; keep?: true; variants: [name: unknown, shape: () => Shape][] };
  transforms?: ((args: TransformArguments) => unknown)[];
}

interface ShapeMember {
  method?: (...args: never[]) => unknown;
  get?: () => unknown;
  set?: (value: unknown) => void;
  inherited?: true;
}

/** Looks up a name from the input, which may be `constructor` or `__proto__`. */
export function own<T>(table: Record<string, T> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

interface Prepared {
  prototype: object;
  /** The keys that are not simply copied. */
  special: Set<string>;
}

/** What is worked out from a shape on first use, and kept on it. */
export function preparedOf(shape: Shape & { prepared?: Prepared }): Prepared {
  if (shape.prepared) return shape.prepared;
  const { members = {}, renames, conversions } = shape;
  const prototype = Object.defineProperty({}, SHAPE, { value: shape });
  for (const [name, { method, get, set }] of Object.entries(members)) {
    Object.defineProperty(prototype, name, method ? { value: method, writable: true } : { get, set });
  }
  const special = new Set(
    [Object.prototype, members, { ...renames, ...conversions }].flatMap(Object.getOwnPropertyNames),
  );
  return (shape.prepared = { prototype, special });
}

/** Makes a property throw `UNDECIDED` when it is read, until something is assigned to it. */
export function withhold(object: object, property: string): void {
  const open = { configurable: true, enumerable: true };
  const set = (value: unknown) => Object.defineProperty(object, property, { ...open, value, writable: true });
  Object.defineProperty(object, property, { ...open, get: undecided, set });
}

/** What stands in for an instance of the server's class, with these own properties. */
export function instance(shape: Shape, properties: Fields | undefined): Fields {
  const made = Object.create(preparedOf(shape).prototype) as Fields;
  for (const property in properties) {
    const value = properties[property];
    if (value === UNDECIDED) withhold(made, property);
    else if (!(property in made)) made[property] = value;
    else Object.defineProperty(made, property, { value, configurable: true, enumerable: true, writable: true });
  }
  return made;
}

const shapeOf = (object: object) => (object as { [SHAPE]?: Shape })[SHAPE];

/** Checks an object by the rules of whichever model it turned out to be. */
export function checkInstance(object: Fields, run: Run): void {
  const shape = shapeOf(object);
  if (shape) return shape.check(object, run);
  // The server looks the rules up by `constructor`, which a parsed object can have set to null.
  if (object.constructor === null) throw new TypeError();
  withoutRules(object, run);
}

/** The verdict on an instance to which no rule applies. */
export function withoutRules(object: Fields, run: Run): void {
  const forbidUnknownValues = run.settings?.forbidUnknownValues;
  if (forbidUnknownValues === 'withGroups' ? run.options.groups || run.groups : forbidUnknownValues) unknownValue(run);
  else if (run.settings?.whitelist) whitelist(object, run, []);
}

/** Reports the properties that have no rule, or strips them, which later conditions then see. */
export function whitelist(object: Fields, run: Run, allowed: readonly unknown[]): void {
  for (const property of Object.keys(object)) {
    if (allowed.includes(property)) continue;
    if (run.settings?.forbidNonWhitelisted) {
      const { exposed, renames } = shapeOf(object) ?? {};
      forbid(run, exposed?.find((wire) => own(renames, wire) === property) ?? property, property);
    } else delete object[property];
  }
}
