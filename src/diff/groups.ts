import type { Document, Model, Rule } from '../schema/document.js';
import { namedGroups } from '../schema/groups.js';

export type Groups = readonly string[];

/** Past this, there are too many combinations to go through. */
const MAX_GROUPS = 10;

const rulesOf = (models: Model[]): Rule[] => models.flatMap(({ fields }) => fields).flatMap(({ rules }) => rules);

/** The groups that a route may validate with. One that no rule names is of use only where some rule applies always. */
export function usableGroups(documents: Document[]): string[] {
  const named = documents.flatMap((document) => [...namedGroups(document), ...(document.validation.groups ?? [])]);
  const hasAlways = documents.some(
    ({ models, validation }) => validation.always || rulesOf(models).some((it) => it.always),
  );
  let other = 'other';
  while (named.includes(other)) other = `an${other}`;
  return [...new Set(named), ...(hasAlways ? [other] : [])];
}

/** Every choice of groups that these models can tell apart, or nothing where there are too many. */
export function groupCombinations(models: Model[], documents: Document[]): Groups[] | undefined {
  const own = new Set(rulesOf(models).flatMap(({ groups = [] }) => groups));
  if (own.size > MAX_GROUPS) return undefined;
  const foreign = usableGroups(documents).find((group) => !own.has(group));
  const subsets = [...own].reduce<Groups[]>((all, group) => [...all, ...all.map((some) => [...some, group])], [[]]);
  return foreign === undefined ? subsets : [...subsets, [foreign]];
}
