// Mends for an import of something that a fresh checkout lacks until a tool has made it.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { readJsonFile } from '../files/json-file.js';
import { findUp, isFile, isFolder, isInstalled, shown } from '../files/paths.js';

const PRISMA = 'The Prisma client has not been generated. Run "npx prisma generate", which needs no database.';

/** For an import that was not found. `mapped` are the places that the tsconfig's `paths` offer. */
export function missingOutput(specifier: string, importer: string, mapped: string[]): string | undefined {
  const isRelative = specifier.startsWith('./') || specifier.startsWith('../');
  const places = isRelative ? [resolve(dirname(importer), specifier)] : mapped;
  const name = isRelative ? undefined : /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0];
  const workspace = name && workspacePackage(name, importer);
  const isGenerated = (place: string) =>
    prismaOutputs(place).some((output) => !isFolder(output) && (place + sep).startsWith(output + sep));
  if (specifier.startsWith('.prisma/') || places.some(isGenerated)) return PRISMA;
  if (workspace) return unbuilt(name, workspace);
  const isIndirect =
    name &&
    !findUp(dirname(importer), `node_modules/${name}/package.json`) &&
    findUp(dirname(importer), `node_modules/.pnpm/node_modules/${name}/package.json`);
  return isIndirect
    ? `Only other packages depend on it, so pnpm hides it from yours. Run "pnpm add ${name}".`
    : undefined;
}

/** For a file that threw. Until it is generated, `@prisma/client` either throws or has no enums. */
export function missingPrismaClient(cause: string, file: string | undefined): string | undefined {
  if (/Cannot find module '\.prisma\/client|@prisma\/client did not initialize/.test(cause)) return PRISMA;
  if (!file || !/^TypeError|^SyntaxError/.test(cause) || !/['"]@prisma\/client['"]/.test(readFileSync(file, 'utf8')))
    return undefined;
  const manifest = findUp(dirname(file), 'node_modules/@prisma/client/package.json');
  return manifest && !isFile(resolve(realpathSync(manifest), '../../../.prisma/client/schema.prisma'))
    ? PRISMA
    : undefined;
}

/** The folders that the Prisma schemas around a place generate into. */
function prismaOutputs(place: string): string[] {
  const manifest = findUp(dirname(place), 'package.json');
  const homes = manifest
    ? ['.', 'prisma', 'prisma/schema', 'src/prisma'].map((name) => join(dirname(manifest), name))
    : [];
  return homes.filter(isFolder).flatMap((home) =>
    readdirSync(home)
      .filter((name) => name.endsWith('.prisma') && isFile(join(home, name)))
      .flatMap((name) => [...readFileSync(join(home, name), 'utf8').matchAll(/^\s*output\s*=\s*"([^"]+)"/gm)])
      .map(([, output]) => resolve(home, output!)),
  );
}

/** The manifest of a package that is linked into node_modules from the user's own folders. */
function workspacePackage(name: string, importer: string): string | undefined {
  const linked = findUp(dirname(importer), `node_modules/${name}/package.json`);
  const manifest = linked && realpathSync(linked);
  return manifest && !isInstalled(manifest) ? manifest : undefined;
}

function unbuilt(name: string, manifest: string): string | undefined {
  const folder = dirname(manifest);
  const { main, exports, scripts } = readJsonFile(manifest) as {
    main?: unknown;
    exports?: unknown;
    scripts?: { build?: string };
  };
  const entries = JSON.stringify([main, exports]).match(/[^"*]+\.[cm]?js(?=")/g) ?? [];
  // Then it is the import that is wrong.
  if (entries.some((entry) => isFile(join(folder, entry)))) return undefined;
  const tool = findUp(folder, 'pnpm-lock.yaml')
    ? `pnpm --filter ${name} build`
    : findUp(folder, 'yarn.lock')
      ? `yarn workspace ${name} build`
      : `npm run build --prefix ${shown(folder)}`;
  const build = scripts?.build ? `Run "${tool}"` : 'Build it';
  return `${name} is the workspace package in ${shown(folder)}, and has not been built. ${build}, or map the name to its source under "paths" in the tsconfig.`;
}
