import { relative } from 'node:path';
import { byCodeUnit, fold, shown } from '../files/paths.js';
import type { Diagnostic } from '../introspect/report.js';
import type { ModelClass } from '../peers/options.js';
import { groupBy } from '../schema/group-by.js';
import { isModelName } from '../schema/names.js';

/** One export of a class with rules. */
export interface Sighting {
  model: ModelClass;
  name: string;
  file: string;
  /** The file only passes it on. */
  forwarded: boolean;
}

interface Candidate {
  model: ModelClass;
  file: string;
  /** Its export names, the best first. */
  names: string[];
  name: string;
}

export interface NamedModels {
  models: Record<string, ModelClass>;
  /** The file that defines each model, by name. */
  files: Record<string, string>;
  warnings: Diagnostic[];
}

/** Windows cannot have files of these names. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Gives each class one name, which depends on the exports and their paths but not on their order. */
export function nameModels(sightings: Sighting[], root: string): NamedModels {
  const candidates = groupBy(sightings, ({ model }) => model).map(candidateOf);
  const usable = (name: string) => isModelName(name) && !RESERVED.test(name);
  const rivals = () =>
    groupBy(candidates, ({ name }) => fold(name)).filter((group) => group.length > 1 || !usable(group[0].name));

  // A second export name is the user's way to choose.
  const claims = new Map(
    groupBy(
      candidates.flatMap(({ names }) => names),
      fold,
    ).map((all) => [fold(all[0]), all.length]),
  );
  for (const candidate of rivals().flat()) {
    candidate.name = candidate.names.find((name) => claims.get(fold(name)) === 1 && usable(name)) ?? candidate.name;
  }

  const warnings: Diagnostic[] = [];
  const taken = new Set(candidates.map(({ name }) => fold(name)));
  for (const group of rivals()) {
    const prefixes = distinguish(group.map(({ file }) => relative(root, file)));
    const wanted = group[0].name;
    for (const [index, candidate] of group.entries()) {
      const stem = group.length > 1 ? prefixes[index] + capitalize(candidate.name) : `${candidate.name}Model`;
      const name = usable(stem) ? stem : `Model${pascalCase(stem)}`;
      let count = 1;
      while (taken.has(fold((candidate.name = count > 1 ? name + count : name)))) count++;
      taken.add(fold(candidate.name));
    }
    const outcome = group.map(({ name, file }) => `${name} (${shown(file)})`).join(', ');
    warnings.push({
      code: 'project',
      subject: wanted,
      cause:
        group.length > 1
          ? `${group.length} models share this name, so they are called ${outcome}.`
          : `This name cannot be a module's, so the model is called ${outcome}.`,
      mend: `To choose, rename the class or also export it under another name: export { ${wanted} as MyName }.`,
    });
  }

  candidates.sort((a, b) => byCodeUnit(a.name, b.name));
  return {
    models: Object.fromEntries(candidates.map(({ name, model }) => [name, model])),
    files: Object.fromEntries(candidates.map(({ name, file }) => [name, file])),
    warnings,
  };
}

function candidateOf(sightings: Sighting[]): Candidate {
  const { model, file } = sightings.find(({ forwarded }) => !forwarded) ?? sightings[0]!;
  const anonymous = /^(_?default(_\d+)?)?$/.test(model.name);
  const className = anonymous ? pascalCase(file.replace(/.*[\\/]|\.\w+$/g, '')) : model.name;
  const exported = sightings.map(({ name }) => name).filter((name) => name !== 'default');
  const rank = (name: string) => Number(name !== className);
  const names =
    exported.length > 0 ? [...new Set(exported)].sort((a, b) => rank(a) - rank(b) || byCodeUnit(a, b)) : [className];
  return { model, file, names, name: names[0]! };
}

/** For each path, the fewest of its parts that tell it from the others: `Users` and `Orders`. */
function distinguish(paths: string[]): string[] {
  const split = paths.map((path) =>
    path
      .replace(/\.\w+$/, '')
      .split(/[\\/.]/)
      .filter(Boolean),
  );
  const own = split.map((parts) => parts.filter((part) => !split.every((other) => other.includes(part))));
  return own.map((parts) => {
    const prefix = (of: string[], length: number) => pascalCase(of.slice(0, length).join(' '));
    let length = 1;
    while (
      length < parts.length &&
      own.some((other) => other !== parts && prefix(other, length) === prefix(parts, length))
    )
      length++;
    return prefix(parts, length);
  });
}

const capitalize = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);
const pascalCase = (text: string) =>
  text
    .split(/[^\p{L}\p{Nd}]+/u)
    .map(capitalize)
    .join('');
