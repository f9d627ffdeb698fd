/** Up to here, going through a list is quicker than indexing it. */
const SHORT = 16;

const NONE: readonly never[] = [];

/**
 * Makes a search for the items of a list that have a key. A long list is indexed once, so that a search for each field
 * of a wide model stays linear. The list must not change afterwards.
 */
export function searchBy<T, Key = string>(
  keyOf: (item: T) => Key,
): (list: readonly T[] | undefined, key: Key) => readonly T[] {
  const indexes = new WeakMap<readonly T[], Map<Key, T[]>>();
  function search(list: readonly T[], key: Key): readonly T[] {
    if (list.length <= SHORT) return list.filter((item) => keyOf(item) === key);
    let index = indexes.get(list);
    if (!index) {
      indexes.set(list, (index = new Map()));
      for (const item of list) {
        const same = index.get(keyOf(item));
        if (same) same.push(item);
        else index.set(keyOf(item), [item]);
      }
    }
    return index.get(key) ?? NONE;
  }
  // Most recipes lack most of their lists.
  return (list, key) => (list ? search(list, key) : NONE);
}
