// What a declared type may hold. Generated code is printed from it, so nothing else gets through.
import type { ObjectType } from '../schema/declared-type.js';
import { listOf, Mismatch, objectOf, oneOf, satisfying, text, type Expect } from '../schema/expect.js';
import { isRecord } from '../schema/json.js';
import { isSafeName } from '../schema/names.js';

const isEnumValue = (value: unknown) => typeof value === 'string' || Number.isFinite(value);

export const typeGrammar: Expect = (json, at) => {
  const kind = isRecord(json) ? KINDS.find(([key]) => json[key] !== undefined) : undefined;
  (kind?.[1] ?? keyword)(json, at);
};

/** A name that recurs would not compile. */
const namedOnce =
  <Item>(item: Expect, nameOf: (item: Item) => string): Expect =>
  (json, at) => {
    listOf(item)(json, at);
    const list = json as Item[];
    if (new Set(list.map(nameOf)).size < list.length) throw new Mismatch(at, 'has a name twice');
  };

const keyword = satisfying(
  (json) => ['unknown', 'string', 'number', 'boolean', 'null'].includes(json as string),
  'a type, such as "string" or { "items": "string" }',
);
const literal = satisfying((json) => isEnumValue(json) || typeof json === 'boolean', 'a string, number or boolean');
const member = satisfying(
  (json) => Array.isArray(json) && json.length === 2 && typeof json[0] === 'string' && isEnumValue(json[1]),
  'a name and a value',
);
const members = namedOnce(member, ([name]: [string]) => name);
const properties = namedOnce(
  objectOf({ name: text, type: typeGrammar, optional: oneOf(true) }, 'name', 'type'),
  ({ name }: ObjectType['properties'][number]) => name,
);

const KINDS = Object.entries({
  literal: objectOf({ literal }),
  enum: objectOf({ enum: satisfying(isSafeName, 'a name such as Roast'), members }),
  items: objectOf({ items: typeGrammar }),
  properties: objectOf({ properties, values: typeGrammar }),
  anyOf: objectOf({ anyOf: listOf(typeGrammar) }),
});
