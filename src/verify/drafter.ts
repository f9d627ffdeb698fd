import type { Conversion, Document, Field, Model } from '../schema/document.js';
import { isRecord, type Json } from '../schema/json.js';
import { isWritable } from '../schema/recipe.js';
import { fieldValues, type FieldValues } from './field-values.js';
import type { Random } from './random.js';

export type Body = Record<string, Json>;

/** A field of one object in an input, whether or not the object has it. */
export interface Slot {
  holder: Body;
  model: Model;
  field: Field;
  values: FieldValues;
  path: (string | number)[];
}

/** Past either of these, optional parts are left out, so that recursive models end. */
const MAX_DEPTH = 6;
const MAX_OBJECTS = 40;

/** Writes inputs in which each field has a value that suits its own rules, and finds the fields of an input again. */
export class InputDrafter {
  private readonly values = new Map<Field, FieldValues>();
  private objects = 0;

  constructor(
    private readonly document: Document,
    private readonly groups: readonly string[] | undefined,
    private readonly random: Random,
    /** Past so many objects, even required parts are left out. */
    private readonly mostObjects = 50 * MAX_OBJECTS,
  ) {}

  input(): Body {
    this.objects = 0;
    return this.object(this.document.models[0], 0);
  }

  /** A new value for a slot. `size` is for a list. */
  value({ values, path }: Slot, size?: number): Json {
    this.objects = 0;
    return this.fill(values, path.length, size);
  }

  slotsOf(holder: Body, model = this.document.models[0], above: Slot['path'] = []): Slot[] {
    return model.fields.flatMap((field) => {
      const values = this.valuesOf(model, field);
      const slot = { holder, model, field, values, path: [...above, field.wire] };
      const value = holder[field.wire];
      const isCollection = Array.isArray(value) || (values.collection === 'map' && isRecord(value));
      const items = isCollection ? Object.entries(value as Body) : [[undefined, value] as const];
      const below = items.flatMap(([key, item]) => {
        const inner = isRecord(item) && this.modelOf(item as Body, values.conversion);
        const path = key === undefined ? slot.path : [...slot.path, Array.isArray(value) ? Number(key) : key];
        return inner ? this.slotsOf(item as Body, inner, path) : [];
      });
      return [slot, ...below];
    });
  }

  private object(model: Model, depth: number): Body {
    const isFull = ++this.objects > Math.min(MAX_OBJECTS, this.mostObjects) || depth >= MAX_DEPTH;
    const entries = model.fields.flatMap((field) => {
      const values = this.valuesOf(model, field);
      const isOptional = field.rules.some(({ type }) => type === 'isOptional');
      const isNested = typeof values.conversion?.type === 'object' || values.conversion?.discriminator;
      const isNeeded = !isOptional && depth < 2 * MAX_DEPTH && this.objects < this.mostObjects;
      const isLeftOut = (isOptional && this.random.chance(0.25)) || (isFull && isNested && !isNeeded);
      return isLeftOut || !isWritable(model, field, this.document) ? [] : [[field.wire, this.fill(values, depth + 1)]];
    });
    return Object.fromEntries(entries) as Body;
  }

  private fill(values: FieldValues, depth: number, size?: number): Json {
    if (!values.collection) return this.item(values, depth);
    const { min, max } = values.size;
    const isFull = this.objects > MAX_OBJECTS || depth >= MAX_DEPTH;
    const length = size ?? (isFull ? min : Math.min(max, Math.max(min, this.random.between(1, 3))));
    // A deck keeps the items distinct for as long as it can.
    const next = this.random.deck(values.fitting);
    const items = Array.from({ length }, () => this.item(values, depth + 1, next));
    return values.collection === 'list' ? items : Object.fromEntries(items.map((item, index) => [`key${index}`, item]));
  }

  private item({ conversion, fitting }: FieldValues, depth: number, next = () => this.random.pick(fitting)): Json {
    const { type, discriminator } = conversion ?? {};
    if (discriminator?.variants.length) {
      const { name, model } = this.random.pick(discriminator.variants);
      return { ...this.object(this.named(model), depth), [discriminator.property]: name };
    }
    return typeof type === 'object' ? this.object(this.named(type.model), depth) : structuredClone(next());
  }

  private modelOf(item: Body, { type, discriminator }: Partial<Conversion> = {}): Model | undefined {
    const variant = discriminator?.variants.find(({ name }) => name === item[discriminator.property]);
    const name = variant?.model ?? (typeof type === 'object' ? type.model : undefined);
    return name === undefined ? undefined : this.named(name);
  }

  private named(name: string): Model {
    return this.document.models.find((model) => model.name === name)!;
  }

  private valuesOf(model: Model, field: Field): FieldValues {
    if (!this.values.has(field)) {
      const { groups } = this;
      const active = field.rules.filter(
        (rule) => !groups || rule.always || (rule.groups?.some((group) => groups.includes(group)) ?? true),
      );
      this.values.set(field, fieldValues(model, field, active, this.random));
    }
    return this.values.get(field)!;
  }
}
