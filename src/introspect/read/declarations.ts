// Adds what the source says of a class to its finished model: types, comments, and the properties that have no rule.
import { graphqlDocumentation } from '../../peers/graphql-descriptions.js';
import type { TransformerMetadata } from '../../peers/transformer-storage.js';
import { hasRules, lineageOf } from '../../peers/validator-storage.js';
import { isFileField } from '../../rules/file-rules.js';
import type { Document, Documentation, Field, Model } from '../../schema/document.js';
import { conversionOf, isWritable, modelsOf } from '../../schema/recipe.js';
import { declarationOf, type MemberDeclaration } from '../declarations.js';
import type { ExportRun } from '../export-run.js';
import { withholdsMember } from '../privacy/withholding.js';
import type { PropertyExporter } from '../property-exporter.js';
import { readDeclaredType } from './declared-type.js';
import type { ModelReader } from './model.js';

export interface DeclarationContext {
  run: ExportRun;
  document: Document;
  transformer: TransformerMetadata;
  /** The live class of one of the document's models. */
  classOf(model: string): Function | undefined;
}

/** A class's own comment crosses as that of this property, which no model can have. */
const THE_CLASS = 'constructor';

export function withDeclarations(model: Model, reader: ModelReader, context: DeclarationContext): Model {
  const { run } = context;
  const describe = (field: Field) => describeField(field, model, reader, context);
  const unruled = unruledFields(model, reader, context).map(describe);
  const documentation = run.options.comments === false ? undefined : declarationOf(reader.model)?.documentation;
  return {
    ...model,
    ...(documentation && published(reader.exporterOf(THE_CLASS), documentation)),
    fields: model.fields.map(describe),
    unruled: unruled.length > 0 ? unruled : undefined,
  };
}

function describeField(field: Field, model: Model, reader: ModelReader, context: DeclarationContext): Field {
  const { run, classOf } = context;
  const { property, hints } = field;
  const exporter = reader.exporterOf(property);
  const owners = run.index.ownersOf(reader.model, property);
  const member = memberOf(reader.model, owners, property);
  const described: Field = Object.assign({}, field);

  const hidesType = exporter.isWithheld('type');
  if (member && !isFileField(field) && !run.starts.isOther) {
    const conversion = conversionOf(model, field);
    const request = {
      isShallow: modelsOf(conversion).some((name) => hasRules(classOf(name))),
      isTransformed: Boolean(conversion?.transforms),
      isWithheld: (className: string, name: string) => withholdsMember(run, className, name),
    };
    const isGuarded = hidesType || exporter.placements.some(({ withheld }) => withheld);
    const { type, declared = field.declared } = readDeclaredType({ field, member, conversion, request, isGuarded });
    described.declared = declared;
    described.type = exporter.quote(type);
  }

  const said =
    run.options.comments === false
      ? []
      : [...owners.map((owner) => graphqlDocumentation(owner, property)), member?.documentation()];
  const { description, deprecated, deprecationReason } = published(exporter, {
    description: hints?.description === undefined ? said.find((it) => it?.description)?.description : undefined,
    deprecated: said.some((it) => it?.deprecated) || undefined,
    deprecationReason: said.find((it) => it?.deprecationReason)?.deprecationReason,
  });
  if (description) described.hints = { ...hints, description };
  return deprecated ? { ...described, deprecated, deprecationReason } : described;
}

/** A comment may tell what a rule or a default is, so it stays on the server with any of them. */
function published(exporter: PropertyExporter, documentation: Documentation): Documentation {
  if (exporter.isWithheld('comment') || exporter.placements.some(({ withheld }) => withheld)) return {};
  const crossed = (part: 'description' | 'deprecationReason') =>
    documentation[part] && exporter.attempt('comment', part, () => documentation[part]).value;
  return { ...documentation, description: crossed('description'), deprecationReason: crossed('deprecationReason') };
}

/** The class's own source usually shows what it inherits. Past a mixin, the classes that ran have to be asked. */
function memberOf(model: Function, owners: Function[], property: string): MemberDeclaration | undefined {
  const declared = (owner: Function) => declarationOf(owner)?.members.get(property);
  const lineage = lineageOf(model);
  const nearest = lineage.find(declared);
  if (nearest) return declared(nearest);
  // A mapped type's rules may look like those of several classes.
  const [source, ...others] = owners.filter((owner) => !lineage.includes(owner) && declared(owner));
  return source && others.every((other) => lineageOf(source).includes(other)) ? declared(source) : undefined;
}

/** The declared properties that have no rule, and that the server takes all the same. */
function unruledFields(model: Model, reader: ModelReader, { document, transformer }: DeclarationContext): Field[] {
  if (document.validation.whitelist) return [];
  const members = new Map<string, MemberDeclaration>();
  for (const owner of lineageOf(reader.model)) {
    const declaration = declarationOf(owner);
    for (const [name, member] of declaration?.members ?? []) if (!members.has(name)) members.set(name, member);
    if (declaration && !declaration.isOpen) break;
  }
  for (const { property } of model.fields) members.delete(property);

  const taken = new Set(model.fields.map(({ wire }) => wire));
  return [...members].flatMap(([property, { isData }]) => {
    const wire = transformer.wireNameOf(reader.model, property, model.recipe.renames);
    const field = { key: wire, wire, property, rules: [] };
    if (!isData || taken.has(wire) || !isWritable(model, field, document)) return [];
    return reader.exporterOf(property).isWithheld('*') ? [] : field;
  });
}
