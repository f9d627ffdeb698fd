// @nestjs/graphql keeps what `@Field` was given in functions that it runs later. They are read here, and never run.
import { closedOver, holderOf, scopesOf } from '../lift/closure/inspector.js';
import type { Documentation } from '../schema/document.js';

const known = new WeakMap<Function, Map<unknown, Documentation>>();

/** What `@Field` says of a property on this very class. */
export function graphqlDocumentation(owner: Function, property: string): Documentation | undefined {
  const storage = Reflect.get(globalThis, 'GqlLazyMetadataStorageHost') as object | undefined;
  if (!storage) return undefined;
  if (!known.has(owner)) {
    // The name of this table differs between releases.
    const table = Object.values(storage).find((it) => it instanceof Map) as Map<unknown, object[]> | undefined;
    known.set(owner, new Map((table?.get(owner) ?? []).flatMap(readField)));
  }
  return known.get(owner)!.get(property);
}

function readField(stored: object): [unknown, Documentation][] {
  const scopes = scopesOf((closedOver(stored, 'func') as object | undefined) ?? stored);
  const { propertyKey, options } = holderOf('propertyKey', scopes) ?? {};
  const [description, deprecationReason] = ['description', 'deprecationReason'].map((name) => {
    const value: unknown = Reflect.get(Object(options), name);
    return typeof value === 'string' && value !== '' ? value : undefined;
  });
  if (!description && !deprecationReason) return [];
  return [[propertyKey, { description, deprecated: deprecationReason ? true : undefined, deprecationReason }]];
}
