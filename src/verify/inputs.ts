import { fromSchema } from '../client/index.js';
import { readSchema } from '../keywords/read.js';
import type { Issue } from '../runtime/types.js';
import type { Document, Field, Schema } from '../schema/document.js';
import { namedGroups } from '../schema/groups.js';
import type { Json } from '../schema/json.js';
import { InputDrafter, type Body, type Slot } from './drafter.js';
import { faultsFor, type Fault } from './faults.js';
import { AWKWARD } from './field-values.js';
import { Random } from './random.js';

export interface InputOptions {
  seed: number;
  count: number;
  groups?: readonly string[] | undefined;
  /** Keys that get inputs of their own, beyond `count`. The schema need not know them. */
  suspects?: { model: string; key: string }[];
  /** Keeps the inputs of a model that requires itself small. */
  mostObjects?: number;
}

const REPAIR_ROUNDS = 20;
/** So many issues mean a huge draft, as of a model that requires itself, which would take minutes to try again. */
const BEYOND_REPAIR = 500;
/** Each input that is meant to be valid is followed by copies with one fault each, and by one with many. */
const SINGLE_FAULTS = 2;

/** No groups, then each group that a rule names, then all of them together. */
export function groupChoices(document: Document): (string[] | undefined)[] {
  const groups = namedGroups(document);
  return [undefined, ...groups.map((group) => [group]), ...(groups.length > 1 ? [groups] : [])];
}

/** JSON bodies that probe a schema's rules. The same schema and options give the same bodies. */
export function deriveInputs(schema: Schema, options: InputOptions): Body[] {
  const { seed, count, groups, suspects = [], mostObjects } = options;
  const document = readSchema(schema, schema.title);
  const random = new Random(seed);
  const drafter = new InputDrafter(document, groups ?? document.validation.groups, random, mostObjects);
  const guide = fromSchema(schema).with({ groups });
  const refiner = new InputRefiner(drafter, random, (input) => guide.validate(input).issues);

  const inputs: Body[] = [{}];
  while (inputs.length < count) {
    const valid = refiner.valid();
    const singles = Array.from({ length: SINGLE_FAULTS }, () => refiner.withFaults(valid, 'one'));
    inputs.push(valid, ...singles, refiner.withFaults(valid, 'many'));
  }
  const bases = inputs.filter((_, index) => index % (SINGLE_FAULTS + 2) === 1);
  return [...inputs.slice(0, count), ...suspects.flatMap(({ model, key }) => refiner.withKey(bases, model, key))];
}

class InputRefiner {
  private readonly faults = new Map<Field, () => Fault>();

  constructor(
    private readonly drafter: InputDrafter,
    private readonly random: Random,
    private readonly issuesOf: (input: Body) => Issue[],
  ) {}

  /** A draft knows nothing of custom rules, conditions and transforms, so the fields that they refuse are tried again. */
  valid(): Body {
    let best = this.drafter.input();
    let issues = this.issuesOf(best);
    const rounds = issues.length > BEYOND_REPAIR ? 0 : REPAIR_ROUNDS;
    for (let round = 0; round < rounds && issues.length > 0; round++) {
      const attempt = structuredClone(best);
      const slots = this.drafter.slotsOf(attempt);
      const owners = issues.map(({ path }) => slots.findLast((slot) => slot.path.every((key, at) => key === path[at])));
      const blamed = new Set(owners.filter((slot) => slot !== undefined));
      if (blamed.size === 0) break;
      for (const slot of blamed) put(slot, this.another(slot));
      const left = this.issuesOf(attempt);
      if (weigh(left) <= weigh(issues)) [best, issues] = [attempt, left];
    }
    return best;
  }

  withFaults(valid: Body, amount: 'one' | 'many'): Body {
    const input = structuredClone(valid);
    const slots = this.drafter.slotsOf(input);
    if (slots.length === 0) return { unknownKey: 1 };
    const chosen = amount === 'one' ? [this.random.pick(slots)] : slots.filter(() => this.random.chance(0.5));
    for (const slot of chosen) {
      if (!this.faults.has(slot.field)) this.faults.set(slot.field, this.random.deck(faultsFor(slot, this.drafter)));
      const fault = this.faults.get(slot.field)!();
      put(slot, fault(slot.holder[slot.field.wire] ?? null));
    }
    if (this.random.chance(0.1))
      this.random.pick(slots).holder['unknownKey'] = structuredClone(this.random.pick(AWKWARD));
    return input;
  }

  /** Copies of the first input that holds this model, each with another value under the key. */
  withKey(inputs: Body[], model: string, key: string): Body[] {
    const holderIn = (input: Body) => this.drafter.slotsOf(input).find((slot) => slot.model.name === model)?.holder;
    const base = inputs.find(holderIn);
    if (!base) return [];
    return AWKWARD.map((value) => {
      const input = structuredClone(base);
      holderIn(input)![key] = structuredClone(value);
      return input;
    });
  }

  private another(slot: Slot): Json | undefined {
    const { holder, field, values } = slot;
    // A rule such as "repeat the password" names its sibling in an argument.
    const named = field.rules.flatMap(({ custom, args = [] }) => (custom ? args : [])).map(String);
    const siblings = Object.keys(holder).filter((key) => key !== field.wire);
    const sibling = siblings.find((key) => named.includes(key)) ?? this.random.pick(siblings);
    return this.random.pick([
      () => this.drafter.value(slot),
      () => this.drafter.value(slot),
      () => holder[sibling],
      () => this.random.pick([...values.lists, ...values.edges]),
      () => undefined,
    ])();
  }
}

/** An exception hides every other issue, so it is no improvement. */
const weigh = (issues: Issue[]) => issues.length + (issues[0]?.type === 'exception' ? 1000 : 0);

function put({ holder, field }: Slot, value: Json | undefined): void {
  if (value === undefined) delete holder[field.wire];
  else holder[field.wire] = structuredClone(value);
}
