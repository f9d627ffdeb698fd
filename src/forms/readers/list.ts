import type { Path } from '../../runtime/types.js';
import { isFilled } from './blank.js';
import { within, type Findings, type Reader } from './reader.js';

/** Blank items are left out. A list that `needsItems` is not sent empty where it can be left out or cleared. */
export const list = (items: Reader, needsItems?: boolean): Reader => ({
  kind: 'array',
  items,
  read(given, place) {
    const { names, before, field, wanted, tickable, findings } = place;
    const rows = before.flat();
    const entries = field && !isFilled(given) && !wanted ? [] : (names?.items(given) ?? [...[given].flat().entries()]);
    const indexes: Path = [];
    const body: unknown[] = [];
    for (const [index, item] of entries) {
      // Form libraries give `false` for a group of checkboxes with none ticked.
      if (given === false && items.kind !== 'boolean') break;
      const value = items.read(item, within(place, index, rows.length ? [rows[index as number], ...rows] : rows));
      if (value === undefined) continue;
      indexes.push(index);
      body.push(value);
    }
    if (indexes.some((index, position) => index !== position)) noteGaps(findings, place.path, indexes);
    if (body.length || !field || wanted) return body;
    if (needsItems && field.nullable) return tickable && place.initial ? null : undefined;
    if (tickable || (!needsItems && Array.isArray(given) && !given.length)) return body;
  },
});

function noteGaps(findings: Findings, path: Path, indexes: Path): void {
  const all = (findings.indexes ??= new Map<string, Path>()).set(JSON.stringify(path), indexes);
  findings.inForm = (inBody) =>
    inBody.reduce<Path>((above, key) => [...above, all.get(JSON.stringify(above))?.[key as number] ?? key], []);
}
