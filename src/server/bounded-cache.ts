/** A cache for keys that come from requests. When it is full, it drops the entry that was used longest ago. */
export class BoundedCache<T> {
  private readonly entries = new Map<string, T>();
  private newest: string | undefined;

  constructor(private readonly capacity: number) {}

  get(key: string, compute: () => T): T {
    const { entries } = this;
    if (key === this.newest) return entries.get(key)!;
    const value = entries.has(key) ? entries.get(key)! : compute();
    entries.delete(key);
    entries.set(key, value);
    this.newest = key;
    if (entries.size > this.capacity) entries.delete(entries.keys().next().value!);
    return value;
  }
}
