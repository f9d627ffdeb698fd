// Inputs that aim at one change: those that `verify` derives from both schemas, then every fault of the fields concerned.
import { mentionedNames } from '../expression/inspect.js';
import type { Document, Field, Model, Schema } from '../schema/document.js';
import { distinct } from '../schema/group-by.js';
import type { Json } from '../schema/json.js';
import { fieldOf, modelsOf } from '../schema/recipe.js';
import { functionsOf } from '../verify/clues.js';
import { InputDrafter, type Body, type Slot } from '../verify/drafter.js';
import { faultsFor } from '../verify/faults.js';
import { AWKWARD } from '../verify/field-values.js';
import { deriveInputs } from '../verify/inputs.js';
import { Random } from '../verify/random.js';
import type { Groups } from './groups.js';
import type { Pair } from './pairs.js';

export interface Version {
  schema: Schema;
  document: Document;
}

const SEED = 1;
const DERIVED = 48;
/** How many of the inputs that the old schema takes are varied. */
const BASES = 6;
const MAX_VARIATIONS = 4000;

export class Probes {
  private readonly drafters: InputDrafter[];
  private readonly taken: Body[];
  private left = 0;

  constructor(
    versions: [old: Version, now: Version],
    groups: Groups | undefined,
    private readonly isTaken: (input: Body) => boolean,
  ) {
    const nestings = versions[1].document.models.flatMap(({ recipe }) => recipe.conversions ?? []).flatMap(modelsOf);
    const mostObjects = 2 + 2 * nestings.length;
    this.drafters = versions.map(
      ({ document }) => new InputDrafter(document, groups ?? document.validation.groups, new Random(SEED), mostObjects),
    );
    const options = { seed: SEED, count: DERIVED, groups, mostObjects };
    const derived = versions.flatMap(({ schema }) => deriveInputs(schema, options));
    this.taken = distinct(derived, (input) => JSON.stringify(input)).filter(isTaken);
  }

  /** Only inputs that the old schema takes. Without a property, every field of every model is concerned. */
  *aimedAt(pair: Pair, property: string | undefined): Generator<Body> {
    this.left = MAX_VARIATIONS;
    yield* this.taken;
    const models = [pair.old.model, pair.now.model];
    const isIn = (slot: Slot) => property === undefined || models.includes(slot.model);
    const isOwn = (slot: Slot) => isIn(slot) && (property === undefined || slot.field.property === property);
    const isRelated = (slot: Slot) =>
      isIn(slot) && !isOwn(slot) && models.some((it) => areRelated(it, slot.field, property!));

    const holders = this.taken.filter((input) => this.slotsOf(input).some(isIn));
    const step = Math.ceil(holders.length / BASES);
    const bases = holders.filter((_, index) => index % step === 0);
    for (const base of bases) yield* this.variations(base, isOwn);
    // What changed may be a key that no rule names.
    for (const base of bases.slice(0, 2)) {
      for (const { path } of distinct(this.slotsOf(base).filter(isIn), ({ holder }) => holder))
        yield* this.takenWith(base, path.with(-1, property ?? 'unknownKey'), AWKWARD);
    }
    for (const base of bases.slice(0, 2)) {
      for (const input of this.variations(base, isRelated)) yield* [input, ...this.variations(input, isOwn)];
      for (const input of this.variations(base, isOwn)) yield* this.variations(input, isRelated);
    }
  }

  /** The slots of both schemas, the first of each field only. */
  private slotsOf(input: Body): (Slot & { drafter: InputDrafter })[] {
    const slots = this.drafters.flatMap((drafter) => drafter.slotsOf(input).map((slot) => ({ ...slot, drafter })));
    return distinct(slots, ({ field }) => field);
  }

  private *variations(base: Body, isChosen: (slot: Slot) => boolean): Generator<Body> {
    const slots = this.left > 0 ? this.slotsOf(base).filter(isChosen) : [];
    for (const slot of slots) {
      const value = slot.holder[slot.field.wire] ?? null;
      const lengths = slots.flatMap(({ field, values }) =>
        field.property === slot.field.property ? values.lengths : [],
      );
      const texts =
        typeof value === 'string'
          ? [` ${value} `, value.toUpperCase(), ...lengths.flatMap((it) => grown(value, it))]
          : [];
      const values = [
        ...faultsFor(slot, slot.drafter).map((fault) => fault(value)),
        slot.drafter.value(slot),
        ...texts,
      ];
      yield* this.takenWith(base, slot.path, values);
    }
  }

  private takenWith(base: Body, path: Slot['path'], values: (Json | undefined)[]): Body[] {
    const tried = values.slice(0, this.left);
    this.left -= tried.length;
    return tried.map((value) => withValue(base, path, value) as Body).filter(this.isTaken);
  }
}

/** Whether a function on either names the other. */
function areRelated(model: Model, { property: other }: Field, property: string): boolean {
  const names = (from: string, to: string) => {
    const field = fieldOf(model, from);
    const isArgument = field?.rules.some(({ custom, args }) => custom && args?.includes(to));
    return Boolean(field && (isArgument || functionsOf(model, field).some((it) => mentionedNames(it).includes(to))));
  };
  return names(property, other) || names(other, property);
}

/** The text at this length, with one of its parts repeated, since a format such as an email address limits each part. */
function grown(text: string, length: number): string[] {
  const missing = length - text.length;
  if (missing <= 0) return [];
  return Array.from([...text.matchAll(/[a-z\d]+[^a-z\d]?/gi)].slice(0, 6), ({ 0: part, index }) => {
    const filler = part[0]!.repeat(missing % part.length) + part.repeat(Math.floor(missing / part.length));
    return text.slice(0, index) + filler + text.slice(index);
  });
}

function withValue(holder: Json, [key, ...rest]: Slot['path'], value: Json | undefined): Json | undefined {
  if (key === undefined) return value;
  const inner = withValue((holder as Body)[key]!, rest, value);
  if (Array.isArray(holder)) return holder.with(key as number, inner!);
  const { [key]: _, ...others } = holder as Body;
  return inner === undefined ? others : { ...(holder as Body), [key]: inner };
}
