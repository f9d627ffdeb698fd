import { designTypeOf, type TransformerMetadata } from '../../peers/transformer-storage.js';
import { declaredBy, isCopy, onProperty, type ValidationMetadata } from '../../peers/validator-storage.js';
import { stageOf, type Stage } from '../../rules/stage.js';
import type { Conversion, Document, Field, Member, Model, Rule } from '../../schema/document.js';
import { conversionOf, memberOf } from '../../schema/recipe.js';
import type { PropertyExporter } from '../property-exporter.js';
import type { Diagnostic } from '../report.js';

/** A field as the warnings see it: what was exported, beside the class that it came from. */
export class ReviewedField {
  readonly rules: Rule[];
  readonly conversion: Conversion | undefined;
  readonly member: Member | undefined;

  constructor(
    readonly field: Field,
    readonly model: Model,
    readonly document: Document,
    readonly exporter: PropertyExporter,
    readonly transformer: TransformerMetadata,
    /** The decorators that have been read so far, by the class that declares them. */
    private readonly declarations: Map<Function, ValidationMetadata[]>,
  ) {
    this.rules = field.rules;
    this.conversion = conversionOf(model, field);
    this.member = memberOf(model, field);
  }

  get class(): Function {
    return this.exporter.owner.class;
  }

  get declaredClass(): Function | undefined {
    const type = designTypeOf(this.class, this.field.property);
    return typeof type === 'function' ? type : undefined;
  }

  /** Its rules see what a transform or a getter gives, and not what was sent. */
  get isComputed(): boolean {
    return Boolean(this.conversion?.transforms ?? this.member);
  }

  /** It has a rule that may demand anything. */
  get isOpen(): boolean {
    return this.rules.some(({ custom, server }) => custom || server);
  }

  /** `@Allow()` by itself says that nothing is meant to be checked. */
  get isOnlyAllowed(): boolean {
    return this.hasStage('allow') && !this.hasStage('presence', 'check', 'nested');
  }

  /** The decorators that this very class puts on the property. */
  decoratorsIn(owner: Function): readonly ValidationMetadata[] {
    if (!this.declarations.has(owner)) this.declarations.set(owner, declaredBy(owner));
    return onProperty(this.declarations.get(owner), this.field.property);
  }

  hasStage(...stages: Stage[]): boolean {
    return this.rules.some((rule) => stages.includes(stageOf(rule)));
  }

  hasBuiltIn(...types: string[]): boolean {
    return this.rules.some(({ type, custom }) => !custom && types.includes(type));
  }

  /** Sends the reader to the class that has the rules, since one that is added to a child would replace them. */
  warn(code: Diagnostic['code'], cause: string, mend: string): void {
    const { property } = this.field;
    const home = this.exporter.document.run.index
      .ownersOf(this.class, property)
      .find((owner) => this.decoratorsIn(owner).some((rule) => !isCopy(rule) && stageOf(rule) !== 'condition'));
    this.exporter.warn(code, cause, home && home !== this.class ? `${mend} Its rules are in ${home.name}.` : mend);
  }
}
