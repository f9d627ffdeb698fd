import { fromSchema } from '../client/index.js';
import type { Edit } from '../generate/edits/edit.js';
import { writeSchema } from '../keywords/write.js';
import type { Deferred, Issue, Validator } from '../runtime/types.js';
import { groupBy } from '../schema/group-by.js';
import { isRecord, type Json } from '../schema/json.js';
import { InputDrafter, type Body, type Slot } from '../verify/drafter.js';
import { Random } from '../verify/random.js';
import { shrink } from '../verify/shrink.js';
import { usableGroups, type Groups } from './groups.js';
import type { Pair } from './pairs.js';
import { Probes, type Version } from './probes.js';
import { withoutEdit } from './revert.js';

/** An input that the old schema takes and the new one refuses. */
export interface Witness {
  /** The model that takes the input, which may hold the one that changed. */
  model: string;
  input: Body;
  groups?: Groups;
  /** What the new server says because of this change. */
  issues: Pick<Issue, 'path' | 'type' | 'message'>[];
  /** What the old schema left to its server. */
  deferred: Deferred[];
  /** The input has a key that the old schema does not declare. */
  hasUnknownKey: boolean;
}

/** Once there is a witness, so many more inputs are tried in the hope of a plainer one. */
const PATIENCE = 100;

export class WitnessFinder {
  private readonly old: Validator;
  private readonly now: Validator;
  private readonly drafter: InputDrafter;
  private readonly probes = new Map<Groups | undefined, Probes>();
  private readonly choices: (Groups | undefined)[];

  constructor(
    private readonly versions: [old: Version, now: Version],
    private readonly knownKeys: boolean,
  ) {
    [this.old, this.now] = [fromSchema(versions[0].schema), fromSchema(versions[1].schema)];
    this.drafter = new InputDrafter(versions[0].document, undefined, new Random(0));
    const groups = usableGroups(versions.map(({ document }) => document));
    this.choices = [undefined, ...groups.map((group) => [group]), ...(groups.length > 1 ? [groups] : [])];
  }

  async find(pair: Pair, edit: Edit): Promise<Witness | undefined> {
    const unedited = fromSchema(writeSchema(withoutEdit(pair, edit)));
    for (const groups of this.choices) {
      const judge = (input: Body) => this.witnessOf(input, groups, unedited);
      let best: Witness | undefined;
      let left = Infinity;
      for (const input of this.probesFor(groups).aimedAt(pair, 'property' in edit ? edit.property : undefined)) {
        const witness = judge(input);
        if (witness && (!best || weigh(witness) < weigh(best))) best = witness;
        if (best && !best.hasUnknownKey) left = Math.min(left, PATIENCE);
        if (--left === 0) break;
      }
      if (!best) continue;
      let smallest = best;
      await shrink(best.input, async (input) => {
        const witness = this.isTaken(input, groups) ? judge(input) : undefined;
        if (witness && weigh(witness) <= weigh(smallest)) smallest = witness;
        return smallest === witness;
      });
      return smallest;
    }
    return undefined;
  }

  private probesFor(groups: Groups | undefined): Probes {
    const probes = this.probes.get(groups) ?? new Probes(this.versions, groups, (input) => this.isTaken(input, groups));
    this.probes.set(groups, probes);
    return probes;
  }

  private isTaken(input: Body, groups: Groups | undefined): boolean {
    return this.old.validate(input, { groups }).valid && !(this.knownKeys && this.hasUnknownKey(input));
  }

  private witnessOf(input: Body, groups: Groups | undefined, unedited: Validator): Witness | undefined {
    const found = this.now.validate(input, { groups }).issues;
    if (found.length === 0) return undefined;
    const keyOf = ({ path, type }: Issue) => JSON.stringify([path, type]);
    const anyway = unedited.validate(input, { groups }).issues;
    // An exception hides every other issue.
    if (anyway[0]?.type === 'exception' && found[0]!.type !== 'exception') return undefined;
    const caused = found.filter((issue) => !anyway.some((other) => keyOf(other) === keyOf(issue)));
    if (caused.length === 0) return undefined;
    return {
      model: this.versions[1].schema.title,
      input,
      ...(groups && { groups }),
      issues: caused.map(({ path, type, message }) => ({ path, type, message })),
      deferred: this.old.validate(input, { groups }).deferred,
      hasUnknownKey: this.hasUnknownKey(input),
    };
  }

  private hasUnknownKey(input: Body): boolean {
    const holders = groupBy(this.drafter.slotsOf(input), ({ holder }) => holder);
    const tags = holders.flat().map(({ values }) => values.conversion?.discriminator?.property);
    const isDeclared = (key: string, slots: Slot[]) =>
      tags.includes(key) || slots.some(({ field }) => field.wire === key);
    return (
      namesConstructor(input) ||
      holders.some((slots) => Object.keys(slots[0].holder).some((key) => !isDeclared(key, slots)))
    );
  }
}

const namesConstructor = (value: Json): boolean =>
  (isRecord(value) && Object.hasOwn(value, 'constructor')) ||
  (typeof value === 'object' && value !== null && Object.values(value).some(namesConstructor));

/** An input that a form could send counts for most, then one that the old server is sure to take, then a short one. */
const weigh = ({ hasUnknownKey, deferred, input }: Witness): number =>
  (Number(hasUnknownKey) * 1e3 + deferred.length) * 1e9 + JSON.stringify(input).length;
