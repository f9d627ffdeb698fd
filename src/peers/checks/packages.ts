// The server leaves formats and phone numbers to two packages, and so does the browser, with Rulecast's copies of them.
import { packageSeenFrom } from '../../files/installed-package.js';
import { inThisPackage } from '../../files/own-files.js';
import { libraryOf } from '../../rules/names.js';
import type { Document } from '../../schema/document.js';
import { groupBy } from '../../schema/group-by.js';
import { looksAtInstances } from '../../schema/recipe.js';
import { validatorCopyOf } from '../validator-copy.js';
import { validatorMayDiffer, type CheckUse } from './validator-releases.js';

const PACKAGES = { formats: 'validator', phone: 'libphonenumber-js', core: undefined };

/** The versions that a model's class-validator calls, of the packages that its document's verdicts depend on. */
export function serverPackages(document: Document, model: Function): Record<string, string> {
  const names = new Set(usesIn(document).map(({ name }) => name));
  const copy = names.size > 0 ? validatorCopyOf(model) : undefined;
  const versions = [...names].map((name) => [name, copy && packageSeenFrom(copy.folder, name)?.version]);
  return Object.fromEntries(versions.filter(([, version]) => version));
}

/** Two versions of a package, which can give these checks different verdicts. */
export interface VersionDifference {
  name: string;
  server: string;
  browser: string;
  checks: string[];
}

/** Compares the versions that the documents record with those that Rulecast's checks use. */
export function versionDifferences(documents: Document[]): VersionDifference[] {
  const affected = documents.flatMap((document) =>
    Object.entries(document.packages ?? {}).flatMap(([name, server]) => {
      const browser = Object.values(PACKAGES).includes(name) ? ownVersionOf(name) : undefined;
      if (!server || !browser || server === browser) return [];
      // Nearly every release of libphonenumber-js changes some country's numbers.
      return usesIn(document)
        .filter((use) => use.name === name && (name !== 'validator' || validatorMayDiffer(use, server, browser)))
        .map(({ check }) => ({ name, server, browser, check }));
    }),
  );
  return groupBy(affected, ({ name, server }) => `${name}@${server}`).map((group) => {
    const [{ name, server, browser }] = group;
    return { name, server, browser, checks: [...new Set(group.map(({ check }) => check))].sort() };
  });
}

let ownFolder: string | undefined;
const ownVersionOf = (name: string) => packageSeenFrom((ownFolder ??= inThisPackage('')), name)?.version;

/** What the browser runs of each package: as a rule that is not deferred, or in any lifted function. */
function usesIn({ models }: Document): (CheckUse & { name: string })[] {
  const uses: (CheckUse & { name: string })[] = [];
  function add(check: string, args?: CheckUse['args']): void {
    const name = PACKAGES[libraryOf(check) ?? 'core'];
    if (name) uses.push({ name, check, args });
  }
  for (const { fields } of models) {
    for (const { rules } of fields)
      for (const { type, args = [], custom, server } of rules) if (!custom && !server) add(type, args);
  }
  const withFunctions = models.some(looksAtInstances) ? JSON.stringify(models) : '';
  for (const [, check] of withFunctions.matchAll(/\["check","(\w+)"\]/g)) add(check!);
  return uses;
}
