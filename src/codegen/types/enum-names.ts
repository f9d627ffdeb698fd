import { declaredTypeOf } from '../../keywords/value-type.js';
import { enumsIn, type EnumType } from '../../schema/declared-type.js';
import type { Model } from '../../schema/document.js';
import { distinct, groupBy } from '../../schema/group-by.js';

export interface NamedEnum {
  name: string;
  type: EnumType;
}

/** Equal for the copies of one enum that several schemas hold. */
export const enumKey = ({ enum: name, members }: EnumType): string => JSON.stringify([name, members]);

/**
 * Gives each distinct enum a name to be exported by, under its `enumKey`. It keeps its own, unless another export has
 * that (`RoastEnum`) or another enum does (`OrderStatus`, after the first model that uses it).
 *
 * @param isTaken Whether a name is another export's, or cannot be one.
 */
export function nameEnums(models: Model[], isTaken: (name: string) => boolean): Map<string, NamedEnum> {
  const uses = models
    .toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)))
    .flatMap(({ name: user, fields, unruled = [] }) =>
      [...fields, ...unruled]
        .flatMap((field) => enumsIn(declaredTypeOf(field) ?? 'unknown'))
        .map((type) => ({ user, type, key: enumKey(type) })),
    );
  const namesakes = groupBy(
    distinct(uses, ({ key }) => key),
    ({ type }) => type.enum,
  );
  const keepsName = (group: (typeof namesakes)[number]) => group.length === 1 && !isTaken(group[0].type.enum);
  const given = new Set(namesakes.filter(keepsName).map(([{ type }]) => type.enum));

  function claim(wanted: string): string {
    let name = wanted;
    for (let count = 2; isTaken(name) || given.has(name); count++) name = `${wanted}${count}`;
    given.add(name);
    return name;
  }
  return new Map(
    namesakes.flatMap((group) =>
      group.map(({ user, type, key }): [string, NamedEnum] => {
        if (keepsName(group)) return [key, { name: type.enum, type }];
        return [key, { name: claim(group.length > 1 ? user + type.enum : `${type.enum}Enum`), type }];
      }),
    ),
  );
}
