import { createRequire } from 'node:module';
import { join } from 'node:path';
import { readJsonFile } from '../files/json-file.js';
import { isFile, shown } from '../files/paths.js';
import type { Diagnostic } from '../introspect/report.js';
import { MIRRORED_PEERS, requireSupported } from '../peers/versions.js';

/** The copies of a package that this process has loaded, and those that `others` are files of. */
function copiesOf(name: string, others: string[] = []): { folder: string; version: string }[] {
  const inside = new RegExp(`^.*[\\\\/]node_modules[\\\\/]${name}(?=[\\\\/])`);
  const folders = [...Object.keys(createRequire(process.execPath).cache), ...others].flatMap(
    (file) => inside.exec(file)?.[0] ?? [],
  );
  return [...new Set(folders)]
    .filter((folder) => isFile(join(folder, 'package.json')))
    .map((folder) => ({
      folder,
      version: (readJsonFile(join(folder, 'package.json')) as { version: string }).version,
    }));
}

/** Refuses a project whose only class-validator or class-transformer is one that Rulecast does not mirror. */
export function checkPeerVersions(): void {
  for (const name of MIRRORED_PEERS) {
    const copies = copiesOf(name).map(({ folder, version }) => ({ version, place: shown(folder) }));
    requireSupported(name, copies);
  }
}

/** Each copy of class-transformer keeps its decorators to itself. class-validator's copies share theirs. */
export function duplicatePeers(root: string): Diagnostic[] {
  // The copy that the server calls need not be one that a model imports.
  const callers = [join(root, 'package.json'), ...resolved('@nestjs/common', join(root, 'package.json'))];
  const called = callers.flatMap((caller) => resolved('class-transformer', caller));
  const copies = copiesOf('class-transformer', called).map(({ folder, version }) => `${shown(folder)} (${version})`);
  if (copies.length < 2) return [];
  return [
    {
      code: 'project',
      subject: 'class-transformer',
      cause: `${copies.length} copies are installed, and plainToInstance() sees only its own copy's decorators: ${copies.sort().join(', ')}.`,
      mend: 'Keep one: run "npm dedupe", or make class-transformer a peer dependency of the package that brings the other.',
    },
  ];
}

function resolved(name: string, from: string): string[] {
  try {
    return [createRequire(from).resolve(name)];
  } catch {
    return [];
  }
}
