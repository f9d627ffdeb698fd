import { profileOf, type FieldProfile, type Groups } from '../../keywords/field-profile.js';
import type { Document, Field, Model } from '../../schema/document.js';
import { distinct } from '../../schema/group-by.js';
import { namedGroups } from '../../schema/groups.js';
import { isWritable, modelsOf } from '../../schema/recipe.js';
import { indent } from '../literals.js';
import { memberType } from './member-type.js';
import { printComment } from './print-comment.js';
import type { TypePrinter } from './print-type.js';
import type { Later } from './type-compiler.js';

/** The exported type of the JSON that a model takes. */
export function printInterface(model: Model, document: Document, types: TypePrinter): Later {
  const members = membersOf(model, document).map((field) => {
    const { type, isRequired } = memberType(profilesOf(model, field, document));
    const { hints, deprecated, deprecationReason } = field;
    const comment = printComment({ description: hints?.description ?? hints?.title, deprecated, deprecationReason });
    const print = types.member(field.wire, !isRequired, type);
    return () => `${comment}${print()};`;
  });
  const head = `${printComment(model)}export`;
  const name = types.names.model(model.name);
  // The same type as an empty interface, which linters refuse.
  if (members.length === 0) return () => `${head} type ${name} = Record<never, never>;`;
  return () => `${head} interface ${name} {\n${indent(members.map((print) => print()).join('\n'))}\n}`;
}

/** The fields that the interface has. */
function membersOf(model: Model, document: Document): Field[] {
  const writable = [...model.fields, ...(model.unruled ?? [])].filter((field) => isWritable(model, field, document));
  return distinct(writable, ({ wire }) => wire);
}

function profilesOf(model: Model, field: Field, document: Document): FieldProfile[] {
  // A call with groups does not check a field without any, which is no reason to make it optional everywhere.
  const choices = field.rules.some(({ groups }) => groups) ? groupChoices(document) : [document.validation.groups];
  return choices.map((groups) => withoutEmptyModel(profileOf(model, field, document, groups), document));
}

/** Of an unchecked class, the server keeps every member, so an interface without any would say too little. */
function withoutEmptyModel(profile: FieldProfile, document: Document): FieldProfile {
  const { field, conversion } = profile;
  const models = modelsOf(conversion);
  if (models.length === 0 || field.rules.some(({ type }) => type === 'nestedValidation')) return profile;
  const isEmpty = ({ name, fields, unruled }: Model) => models.includes(name) && fields.length === 0 && !unruled;
  return document.models.some(isEmpty) ? { ...profile, conversion: undefined } : profile;
}

const knownChoices = new WeakMap<Document, Groups[]>();

/** Unless the schema is for certain groups, a caller can pass any, so the type has to fit each. */
function groupChoices(document: Document): Groups[] {
  const { groups } = document.validation;
  if (groups) return [groups];
  if (!knownChoices.has(document))
    knownChoices.set(document, [undefined, ...namedGroups(document).map((group) => [group])]);
  return knownChoices.get(document)!;
}
