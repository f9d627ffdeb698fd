import { isWanted } from '../../runtime/select.js';
import type { Deferred, Path } from '../../runtime/types.js';
import { andThen } from '../and-then.js';
import type { Place } from './reader.js';

/** Notes the index that the form has for each item of a list whose gaps were closed, so that issues get those. */
export function noteGaps({ findings, path }: Place, indexes: Path): void {
  const lists = (findings.indexes ??= new Map<string, Path>()).set(`${path}`, indexes);
  findings.aroundGaps = (ask, body, { fields, ...options }) =>
    // `fields` are the form's paths too, so they are applied afterwards.
    andThen(ask(body, options), (result) => {
      const inForm = <Entry extends Deferred>(entries: Entry[], orAbove?: boolean) =>
        entries
          .map((entry) => ({
            ...entry,
            path: entry.path.reduce<Path>(
              (above, key) => [...above, lists.get(`${above}`)?.[key as number] ?? key],
              [],
            ),
          }))
          .filter(({ path }) => isWanted(path, fields, orAbove || !path.length));
      const issues = inForm(result.issues);
      return { ...result, valid: !issues.length, issues, deferred: inForm(result.deferred, true) } as typeof result;
    });
}
