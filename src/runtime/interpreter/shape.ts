import type { BuiltInType } from '../../schema/document.js';
import type { Transform } from '../convert/transform.js';
import type { Member } from '../instance.js';
import type { CheckModel, Fields } from '../run.js';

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
  members?: Record<string, Member & { inherited?: true }>;
  classes?: string[];
}

/** A model is named through a function, since models can refer to each other. */
export type ShapeType = BuiltInType | 'opaque' | 'throws' | 'server' | (() => Shape);

export interface ShapeConversion {
  type?: ShapeType;
  collection?: 'set' | 'map' | 'none';
  discriminator?: { property: string; keep?: true; variants: [name: unknown, shape: () => Shape][] };
  transforms?: Transform[];
}
