import { hasValues, ruledMembers, options, valueType, type ModelType } from '../../keywords/value-type.js';
import { keywordsOf } from '../../keywords/value-schema.js';
import {
  ANY_OBJECT,
  enumsIn,
  has,
  literalsOf,
  mapType,
  optionsOf,
  unionOf,
  withoutNull,
  type DeclaredType,
  type EnumType,
} from '../../schema/declared-type.js';
import type { Conversion, Field } from '../../schema/document.js';
import type { MemberDeclaration, TypeRequest } from '../declarations.js';

export interface TypeSource {
  field: Field;
  member: MemberDeclaration;
  conversion: Conversion | undefined;
  request: TypeRequest;
  /** Something of the field stays on the server, and its type may give that away. */
  isGuarded: boolean;
}

/** What a field's declaration adds to its rules, if anything. */
export function readDeclaredType(source: TypeSource): Pick<Field, 'type' | 'declared'> {
  const { field, member, conversion, request, isGuarded } = source;
  const { rules } = field;
  const whole = member.type(request);
  const type = rules.length > 0 ? withoutNull(whole) : whole;
  const isTyped = rules.some((rule) => !rule.each && 'type' in keywordsOf(rule));
  const hasChoices = rules.some((rule) => 'enum' in keywordsOf(rule));
  if (!hasChoices && isToldByRules(type, source, isTyped)) return {};

  const declared = field.declared ?? (isTyped || rules.length === 0 ? undefined : outlineOf(type, field));
  const bare = { ...field, declared };
  const named = hasChoices ? enumOf(source, bare, type) : undefined;
  const shown = isGuarded ? mapType(type, withoutDetail) : type;
  const candidate = named && !enumsIn(shown).includes(named) ? named : shown;
  if (!named && !addsTo(bare, candidate, conversion)) return { declared };

  const ruled = JSON.stringify(ruledMembers(rules));
  const shortened = (part: DeclaredType) =>
    has(part, 'enum') && JSON.stringify(part.members) === ruled ? { enum: part.enum } : part;
  return { declared, type: mapType(candidate, shortened) };
}

/** Most fields end here: a keyword, or a list of keywords or models, which the rules tell as well. */
function isToldByRules(type: DeclaredType, { field, request }: TypeSource, isTyped: boolean): boolean {
  if (!isTyped && !field.declared) return false;
  if (!has(type, 'items')) return typeof type === 'string';
  if (request.isShallow) return true;
  return typeof type.items === 'string' && field.rules.some((rule) => rule.each && 'type' in keywordsOf(rule));
}

/** Whether it is a list, which decorator metadata does not tell of a union, an alias or an interface. */
function outlineOf(type: DeclaredType, { rules }: Field): Field['declared'] {
  const lists = optionsOf(type).map((option) => has(option, 'items'));
  if (type === 'unknown' || lists.length === 0) return undefined;
  if (!lists.includes(false)) return 'array';
  return !lists.includes(true) && rules.some(({ each }) => each) ? 'object' : undefined;
}

/** The enum whose values are just those that the rules allow. */
function enumOf({ member, conversion }: TypeSource, field: Field, type: DeclaredType): EnumType | undefined {
  const ruled = valueType(field, field.rules, conversion);
  const choices = options(has(ruled, 'items') ? ruled.items : ruled).flatMap((it) => literalsOf<ModelType>(it) ?? []);
  if (choices.length === 0) return undefined;
  const fitting = (candidates: EnumType[]) => candidates.find((candidate) => hasValues(candidate, choices));
  const completed = (it: EnumType) => (it.members ? it : { ...it, members: ruledMembers(field.rules) });
  return fitting(enumsIn(type)) ?? fitting(member.enums().map(completed));
}

/** A rule with groups or a condition of its own does not always say what it says. */
function addsTo(field: Field, type: DeclaredType, conversion: Conversion | undefined): boolean {
  const certain = field.rules.filter(({ groups, validateIf }) => !groups && !validateIf);
  const [before, after] = [field, { ...field, type }].map((it) => JSON.stringify(valueType(it, certain, conversion)));
  return before !== after || (field.rules.length === 0 && optionsOf(type).includes('null'));
}

function withoutDetail(part: DeclaredType): DeclaredType {
  if (has(part, 'properties')) return ANY_OBJECT;
  const literals = has(part, 'anyOf') ? undefined : literalsOf(part);
  return literals ? unionOf(literals.map((value) => typeof value as 'string' | 'number' | 'boolean')) : part;
}
