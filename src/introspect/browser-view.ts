import { certainRead, INSTANCE } from '../expression/certain-read.js';
import { activeRules } from '../keywords/field-profile.js';
import { stageOf } from '../rules/stage.js';
import { deferredSourceOf, isDeferred } from '../rules/undecided-values.js';
import type { Document, Field, Lifted, Model, Rule } from '../schema/document.js';
import { conversionOf, fieldOf, lists, memberOf, renamesTo } from '../schema/recipe.js';
import { searchBy } from '../schema/search-by.js';
import { decodeData } from '../schema/value.js';

const fieldsNamed = searchBy(({ wire }: Field) => wire);

/** What a validator cannot know of one model's instance. Each reason is worded to follow "deferred because it". */
export class BrowserView {
  private readonly unknowns = new Map<string, string | undefined>();
  /** A setter that takes a key even where the input lacks it, and so leaves the whole instance unknown. */
  private readonly blockingSetter: string | undefined;

  constructor(
    readonly model: Model,
    private readonly document: Document,
  ) {
    const { members, exposed, renames } = model.recipe;
    const isExposed = (name: string) =>
      [name, ...renamesTo(renames, name).map(([wire]) => wire)].some((wire) => lists(exposed, wire));
    this.blockingSetter = document.transform.skipUnsetFields
      ? undefined
      : members?.find(({ name, set }) => isDeferred(set) && isExposed(name))?.name;
  }

  fieldNamed(wire: string): Field | undefined {
    return fieldsNamed(this.model.fields, wire)[0];
  }

  /** Whether the browser ever checks the model that this field nests. */
  descendsInto(field: Field): boolean {
    const hasMessage = ({ message }: Rule) => typeof message !== 'object' || 'lifted' in message;
    return field.rules.some(
      (rule) => stageOf(rule) === 'nested' && !rule.server && hasMessage(rule) && !this.obstacleTo(rule, field),
    );
  }

  obstacleToTransform(property: string, index: number): string | undefined {
    const { type, transforms = [] } = conversionOf(this.model, { property }) ?? {};
    if (type === 'server') return 'comes after a deferred @Type';
    return transforms.slice(0, index).some(isDeferred) ? 'comes after a deferred transform' : undefined;
  }

  obstacleTo(rule: Rule, field: Field): string | undefined {
    if (this.blockingSetter) return `comes after the deferred setter of ${this.blockingSetter}`;
    const source = this.unknownSource(field.property);
    if (source) return `gets its value from a deferred ${source}`;
    if (stageOf(rule) === 'condition') return this.unknownRead(rule, field);
    if (this.alwaysBeside(rule, field, (other) => stageOf(other) === 'condition' && this.stays(other, field)))
      return 'is under a deferred condition';
    // The server does not descend after a failure, and only it knows of one.
    const mayStop = (other: Rule) =>
      ['presence', 'check'].includes(stageOf(other)) && !other.async && !other.validateIf && this.stays(other, field);
    if (
      stageOf(rule) === 'nested' &&
      this.document.validation.stopAtFirstError &&
      this.alwaysBeside(rule, field, mayStop)
    )
      return 'comes after a deferred rule, under stopAtFirstError';
    return this.unknownRead(rule, field);
  }

  private stays(rule: Rule, field: Field): boolean {
    return Boolean(rule.server ?? this.unknownRead(rule, field));
  }

  /** Whether such a rule applies under every choice of groups that `rule` does. */
  private alwaysBeside(rule: Rule, field: Field, isSuch: (other: Rule) => boolean): boolean {
    const others = field.rules.filter(isSuch);
    if (others.length === 0) return false;
    const named = field.rules.flatMap(({ groups = [] }) => groups);
    // The last stands for any group that the field does not name.
    return [undefined, ...named.map((group) => [group]), [`not ${named.join()}`]]
      .map((groups) => activeRules(field, this.document, groups))
      .every((active) => !active.includes(rule) || others.some((other) => active.includes(other)));
  }

  private unknownRead(rule: Rule, { property }: Field): string | undefined {
    const { test, validateIf, args } = rule;
    const given = { object: INSTANCE, property, constraints: args?.map(decodeData) };
    const byCondition = validateIf && 'lifted' in validateIf ? this.readBy(validateIf.lifted, [INSTANCE]) : undefined;
    // Where its own condition is false, a rule is decided without its test.
    const byTest =
      test === undefined || validateIf
        ? undefined
        : this.readBy(test, stageOf(rule) === 'condition' ? [INSTANCE] : [undefined, given]);
    const name = byCondition ?? byTest;
    return name && `reads ${name}, which only the server knows`;
  }

  private readBy(lifted: Lifted, args: unknown[]): string | undefined {
    return certainRead(lifted, args, (name) => this.unknownSource(name) !== undefined);
  }

  /** The kind of deferred thing that gives a property its value. */
  private unknownSource(property: string): string | undefined {
    if (!this.unknowns.has(property)) {
      // Getters may read each other.
      this.unknowns.set(property, undefined);
      this.unknowns.set(property, this.findUnknownSource(property));
    }
    return this.unknowns.get(property);
  }

  private findUnknownSource(property: string): string | undefined {
    const { model, document } = this;
    const member = memberOf(model, { property });
    const field = fieldOf(model, property);
    const { whitelist, forbidNonWhitelisted } = document.validation;
    // The whitelist takes it away before any rule looks.
    if (!field && !member && whitelist && !forbidNonWhitelisted) return undefined;

    const reader = member?.get ?? member?.method;
    if (reader && 'lifted' in reader && this.readBy(reader.lifted, [])) return member?.get ? 'getter' : 'method';
    return deferredSourceOf(model, property, document);
  }
}
