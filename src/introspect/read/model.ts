import { keywordsOf } from '../../keywords/value-schema.js';
import { designTypeOf, type TransformerMetadata } from '../../peers/transformer-storage.js';
import { declaredBy, lineageOf, onProperty, typesOf, type ValidationMetadata } from '../../peers/validator-storage.js';
import { isSameGuard, NEVER } from '../../rules/guard.js';
import { effectiveGuard } from '../../rules/plan.js';
import { stageOf, STAGES } from '../../rules/stage.js';
import type { Field, Model, Rule, ValidationSettings } from '../../schema/document.js';
import { lists, renamesTo } from '../../schema/recipe.js';
import { isNative, isSingle } from '../declared-type.js';
import { withholdingOf } from '../privacy/withholding.js';
import { PropertyExporter, type Owner } from '../property-exporter.js';
import type { Recording } from '../recording.js';
import { readFacts } from './facts.js';
import { filePropertiesOf, readHints } from './hints.js';
import { prototypeMembers, RecipeReader } from './recipe.js';
import { readRules } from './rule.js';

/** Reads one class of a document. */
export class ModelReader {
  readonly exporters = new Map<string, PropertyExporter>();
  /** What each decorator became. */
  readonly rulesOf = new Map<ValidationMetadata, Rule[]>();
  readonly recipe: RecipeReader;
  private readonly owner: Owner;
  private readonly fields: Field[] = [];
  private sequence: string[] = [];

  constructor(
    readonly document: Recording,
    readonly name: string,
    readonly model: Function,
    private readonly validation: ValidationSettings,
    private readonly transformer: TransformerMetadata,
  ) {
    const members = prototypeMembers(model);
    const methods = [...members].filter(([, { descriptor }]) => typeof descriptor.value === 'function');
    this.owner = { name, class: model, methods: new Set(methods.map(([method]) => method)) };
    this.recipe = new RecipeReader(model, document.run.construct(model), members, transformer, (property) =>
      this.exporterOf(property),
    );
  }

  read(): void {
    const own = new Set(declaredBy(this.model));
    const all = [...own, ...this.document.run.index.inheritedBy(this.model)];
    const turns = turnsOf(all);
    const keys = new Map<string, string>();
    const taken = new Set<string>();

    const parentsFirst = lineageOf(this.model).reverse().flatMap(declaredBy);
    const { name, run } = this.document;
    const properties = [
      ...new Set([...parentsFirst.map(({ propertyName }) => propertyName), ...filePropertiesOf(this.model)]),
    ];
    for (const property of run.starts.union([name, this.owner.name], properties)) {
      const exporter = this.exporterOf(property);
      const decorators = onProperty(all, property);
      const rules =
        this.readUnsettled(exporter, decorators) ?? this.readFieldRules(exporter, decorators, own, turns.ofRule);
      if (decorators.length === 0) turns.sequence.push(property);
      const wire = this.transformer.wireNameOf(this.model, property, this.recipe.keys.renames);
      let key = wire;
      while (taken.has(key)) key += '_';
      taken.add(key);
      keys.set(property, key);
      const owners = run.index.ownersOf(this.model, property);
      const hints = readHints(exporter, owners);
      const facts = readFacts(
        exporter,
        decorators.filter((it) => this.rulesOf.has(it)),
        owners,
      );
      this.fields.push({ key, wire, property, rules, declared: this.declaredType(property, rules), hints, ...facts });
      this.recipe.need(property);
    }
    this.recipe.readInputSide();
    this.sequence = turns.sequence.map((property) => keys.get(property)!);
  }

  finish(): Model {
    this.recipe.readImpliedTypes();
    const recipe = this.recipe.recipe();
    // class-validator groups rules in a plain object, where these names are taken.
    if (this.fields.some(({ property }) => property in Object.prototype)) recipe.throws = true;
    return {
      name: this.owner.name,
      className: String(this.model.name),
      fields: this.fields,
      sequence: this.sequence,
      recipe,
    };
  }

  exporterOf(property: string): PropertyExporter {
    let exporter = this.exporters.get(property);
    if (!exporter) {
      const isWithheld = withholdingOf(this.document.run, this.model, property);
      this.exporters.set(property, (exporter = new PropertyExporter(this.document, this.owner, property, isWithheld)));
    }
    return exporter;
  }

  /** One rule for the server in place of all, where the decorators themselves differ from one start to another. */
  private readUnsettled(exporter: PropertyExporter, decorators: readonly ValidationMetadata[]): Rule[] | undefined {
    const { starts } = this.document.run;
    if (starts.isAlone) return undefined;
    const { property } = exporter;
    const { renames, exposed, excluded, closed } = this.recipe.keys;
    const outline = [
      decorators.map((rule) => [typesOf(rule), rule.groups, rule.always, rule.each, Boolean(rule.validateIf)]),
      [renamesTo(renames, property), lists(exposed, property), lists(excluded, property), closed],
      [
        this.transformer.transformsOf(this.model, property).length,
        Boolean(this.transformer.typeMetadataOf(this.model, property)),
      ],
    ];
    const reason = starts.objection(() => exporter.placeOf('decorators'), outline);
    if (!reason) return undefined;
    const type = 'customValidation';
    exporter.placements.push({ type, reason: `stands for decorators whose choice ${reason}`, captured: [] });
    return [{ type, custom: true, server: true, always: true }];
  }

  private readFieldRules(
    exporter: PropertyExporter,
    all: readonly ValidationMetadata[],
    own: Set<ValidationMetadata>,
    turns: Map<ValidationMetadata, number>,
  ): Rule[] {
    // Inheritance looks only at a rule's stage and groups, so it is settled before anything is lifted.
    const outlines = all.map((metadata): Rule => {
      const inherited = !own.has(metadata) && all.some((other) => other.type === metadata.type && own.has(other));
      return {
        type: metadata.type,
        groups: metadata.groups,
        always: metadata.always,
        inherited: inherited || undefined,
      };
    });
    const rules: Rule[] = [];
    all.forEach((metadata, index) => {
      const outline = outlines[index]!;
      if (isSameGuard(effectiveGuard(outline, outlines, this.validation), NEVER)) return;
      const place = { inherited: outline.inherited, turn: turns.get(metadata) || undefined };
      const read = readRules(metadata, exporter).map((rule) => Object.assign(rule, place));
      this.rulesOf.set(metadata, read);
      rules.push(...read);
    });
    return rules.sort((a, b) => STAGES.indexOf(stageOf(a)) - STAGES.indexOf(stageOf(b)));
  }

  /** Only where the rules leave the type open, since compilers disagree on the rest. */
  private declaredType(property: string, rules: Rule[]): Field['declared'] {
    if (rules.some((rule) => !rule.each && ['type', 'enum'].some((keyword) => keyword in keywordsOf(rule))))
      return undefined;
    const type = designTypeOf(this.model, property);
    const name = isNative(type) ? type.name.toLowerCase() : '';
    const known = (['string', 'number', 'boolean', 'array'] as const).find((candidate) => candidate === name);
    // Without this, `each` would pass for the sign of a list.
    return known ?? (rules.some(({ each }) => each) && isSingle(type) ? 'object' : undefined);
  }
}

/**
 * The order in which the server takes properties: that of their first active rules. Where groups can change which rule
 * is first, a property gets a turn for each stretch of its rules.
 */
function turnsOf(all: ValidationMetadata[]): { sequence: string[]; ofRule: Map<ValidationMetadata, number> } {
  const canMove = all.some(({ groups, always }) => groups?.length || always !== undefined);
  const sequence: string[] = [];
  const latest = new Map<string, number>();
  const ofRule = new Map<ValidationMetadata, number>();
  for (const metadata of all) {
    const property = metadata.propertyName;
    if (!latest.has(property) || (canMove && sequence.at(-1) !== property)) {
      sequence.push(property);
      latest.set(property, (latest.get(property) ?? -1) + 1);
    }
    ofRule.set(metadata, latest.get(property)!);
  }
  // The server keeps them in an object, which lists array indexes first.
  const rank = (property: string) => (/^(0|[1-9]\d{0,8})$/.test(property) ? Number(property) : Number.MAX_SAFE_INTEGER);
  return { sequence: sequence.sort((a, b) => rank(a) - rank(b)), ofRule };
}
