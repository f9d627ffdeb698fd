import { closedOver } from '../lift/closure/inspector.js';

type Store = WeakMap<object, Map<unknown, unknown>>;

const stores = new WeakMap<object, Store | undefined>();

/**
 * The properties of a prototype that have decorator metadata, whoever's decorator it was. reflect-metadata has no call
 * that lists them, so they come from its store: the registry's in 0.2, and its own in 0.1.
 */
export function reflectedProperties(prototype: object): string[] {
  const registry = Reflect.get(Reflect, Symbol.for('@reflect-metadata:registry')) as
    { getProvider: object } | undefined;
  const reader = registry?.getProvider ?? (Reflect.get(Reflect, 'defineMetadata') as object | undefined);
  if (!reader) return [];
  if (!stores.has(reader)) stores.set(reader, closedOver(reader, registry ? 'targetProviderMap' : 'Metadata') as Store);
  return [...(stores.get(reader)?.get(prototype)?.keys() ?? [])].filter((key) => typeof key === 'string');
}
