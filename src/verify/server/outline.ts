import { designTypeOf, type TransformerMetadata } from '../../peers/transformer-storage.js';
import { typesOf, type ValidationMetadata } from '../../peers/validator-storage.js';
import { groupBy } from '../../schema/group-by.js';
import { decoratorsOf } from './clearance.js';

/** What a compiler made of a class, in words that can be compared with another compiler's. Each is by property. */
export interface Outline {
  /** Such as `isEmail, maxLength(80)`. */
  decorators: Map<string, string>;
  /** The name of the `design:type`, where a conversion may read it. */
  types: Map<string, string>;
  /** The own properties of a new instance. */
  fields: Set<string>;
}

export function outlineOf(model: Function, transformer: TransformerMetadata): Outline {
  const rules = groupBy(decoratorsOf(model), ({ propertyName }) => propertyName);
  const decorators = new Map(rules.map((all) => [all[0].propertyName, [...new Set(all.map(labelOf))].join(', ')]));
  const converted = [...new Set([...decorators.keys(), ...transformer.convertedProperties(model)])];
  const types = converted
    .filter((property) => transformer.options.enableImplicitConversion || transformer.typeMetadataOf(model, property))
    .map((property) => [property, typeName(designTypeOf(model, property))] as const);
  return { decorators, types: new Map(types), fields: new Set(fieldsOf(model)) };
}

/** Text may be a secret, so only numbers are shown. */
function labelOf(metadata: ValidationMetadata): string {
  const name = metadata.name ?? (typesOf(metadata).join() || metadata.type);
  const numbers = Array.from(metadata.constraints ?? []).filter((argument) => typeof argument === 'number');
  return numbers.length > 0 ? `${name}(${numbers.join(', ')})` : name;
}

function typeName(type: unknown): string {
  if (typeof type === 'function') return type.name;
  return type ? 'an enum object' : 'nothing';
}

function fieldsOf(model: Function): string[] {
  try {
    return Object.keys(Reflect.construct(model, []) as object);
  } catch {
    return [];
  }
}
