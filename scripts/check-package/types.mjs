import { join } from 'node:path';
import { check, createProject, entries, repository } from './tools.mjs';

export const TYPESCRIPT_7 = join(repository, 'node_modules/typescript/bin/tsc');

const NODE10 = { module: 'commonjs', moduleResolution: 'node10' };
const NODENEXT = { module: 'nodenext', moduleResolution: 'nodenext' };
const BUNDLER = { module: 'esnext', moduleResolution: 'bundler' };

export function typecheck(project, tsc, { files, ...options }) {
  const common = { strict: true, target: 'es2022', lib: ['es2022'], types: [], noEmit: true };
  project.write({ 'tsconfig.check.json': { compilerOptions: { ...common, ...options }, files } });
  project.node(tsc, '--project', 'tsconfig.check.json');
}

/** Type-checks in each way that a user's compiler can resolve the package. */
export async function checkTypes(frontend, server) {
  const compilers = createProject('compilers', [
    'ts5.0@npm:typescript@5.0',
    'ts5@npm:typescript@5',
    'ts6@npm:typescript@6',
  ]);
  const tscOf = (alias) => compilers.path(`node_modules/${alias}/bin/tsc`);
  const matrix = [
    ['5.0', tscOf('ts5.0'), [NODE10, NODENEXT, BUNDLER]],
    ['5', tscOf('ts5'), [NODE10, NODENEXT, BUNDLER]],
    ['6', tscOf('ts6'), [{ ...NODE10, ignoreDeprecations: '6.0' }, NODENEXT, BUNDLER]],
    // TypeScript 7 has no node10.
    ['7', TYPESCRIPT_7, [NODENEXT, BUNDLER]],
  ];
  const imports = entries.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n');
  server.write({ 'entries.cts': imports, 'entries.mts': imports });

  for (const [version, tsc, modes] of matrix) {
    for (const mode of modes) {
      const setting = `TypeScript ${version}, ${mode.moduleResolution}`;
      // Library checks are on here, so this also checks the declarations that generated code imports.
      await check(`${setting}: generated modules type-check`, () => {
        typecheck(frontend, tsc, { ...mode, files: ['usage.ts'], skipDefaultLibCheck: true });
      });
      // The peers' own declarations need a recent compiler.
      if (version === '5.0') continue;
      await check(`${setting}: every entry has types`, () => {
        const files =
          mode === NODENEXT ? ['entries.cts', 'entries.mts'] : [mode === BUNDLER ? 'entries.mts' : 'entries.cts'];
        typecheck(server, tsc, { ...mode, files, skipLibCheck: true });
      });
    }
  }
}
