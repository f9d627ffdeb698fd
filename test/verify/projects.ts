import { cpSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { project, repository } from '../support/project.js';

export const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true, skipLibCheck: true, types: [] };

export const tsconfig = (options = {}, rest = {}) => ({
  compilerOptions: { ...DECORATORS, target: 'es2021', module: 'commonjs', ...options },
  include: ['src'],
  ...rest,
});

/** A server whose main file must never run. `typescript` is the package to install under that name. */
export function server(files, { typescript = 'typescript', config = {}, packages = [] } = {}) {
  const app = project(
    {
      'tsconfig.json': tsconfig(),
      'rulecast.config.json': { models: 'src/**/*.dto.ts', ...config },
      'src/main.ts': `throw new Error('The app was started.');\nexport {};`,
      ...files,
    },
    ['class-validator', 'class-transformer', 'reflect-metadata', ...packages],
  );
  if (typescript) app.link('node_modules/typescript', join(repository, 'node_modules', typescript));

  return {
    ...app,
    generate: async (...args) => expect(await app.run('generate', ...args)).toMatchObject({ status: 0 }),
    tsc: (...args) => app.start([join(repository, 'node_modules/typescript/bin/tsc'), ...args]).ended,
    verify: async (...args) => JSON.parse((await app.run('verify', '--json', '--runs', '60', ...args)).stdout),
    edit(file, from, to) {
      expect(app.read(file)).toMatch(from);
      app.write({ [file]: app.read(file).replace(from, to) });
    },
    /** Makes a file newer than any other, however coarse the disk's clock is. */
    touch: (file) => utimesSync(app.path(file), new Date(), new Date(Date.now() + 5000)),
    /** Installs a copy of a package, which then sees this project's packages and not the repository's. */
    copy: (name, as = name) =>
      cpSync(join(repository, 'node_modules', name), app.path(`node_modules/${as}`), { recursive: true }),
  };
}

/** Copies the built package into a project, with one piece of its code replaced, and gives its command line. */
export function plantFault(app, from: RegExp, to: string) {
  cpSync(join(repository, 'dist'), app.path('node_modules/rulecast/dist'), { recursive: true });
  cpSync(join(repository, 'package.json'), app.path('node_modules/rulecast/package.json'));
  app.link('node_modules/rulecast/node_modules', join(repository, 'node_modules'));
  const faulty = readdirSync(app.path('node_modules/rulecast/dist'), { recursive: true, encoding: 'utf8' })
    .map((name) => `node_modules/rulecast/dist/${name}`)
    .filter((file) => file.endsWith('.js') && from.test(app.read(file)));
  expect(faulty).not.toEqual([]);
  for (const file of faulty) app.write({ [file]: app.read(file).replace(from, to) });
  return (...args) => app.start(['node_modules/rulecast/dist/esm/cli/main.js', ...args]).ended;
}
