// Meets the package as its users do: packed or cloned, and installed in empty projects outside the checkout.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkEntries } from './entries.mjs';
import { checkFrontend, checkMainJob, SERVER_PACKAGES } from './main-job.mjs';
import { asTested, check, createProject, finish, manifest, repository, run, scratch } from './tools.mjs';
import { checkTypes } from './types.mjs';

run(repository, 'npm', 'pack', '--pack-destination', scratch);
const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
const tool = (name, ...args) => run(repository, join(repository, 'node_modules/.bin', name), ...args);

await check('publint has no remark', () => tool('publint', 'run', tarball, '--strict'));
await check('Are the Types Wrong finds no problem', () => tool('attw', tarball, '--no-definitely-typed'));

const peers = [...Object.keys(manifest.peerDependencies), '@types/express', '@types/node'].map(asTested);
const server = createProject('server', [tarball, ...new Set([...SERVER_PACKAGES, ...peers])]);
await checkMainJob(server, 'tarball');
await checkEntries(server);

const frontend = createProject('frontend', [tarball]);
await checkFrontend(frontend, server);
await checkTypes(frontend, server);

// npm clones the last commit, and builds it through `prepare`.
await checkMainJob(createProject('cloned', [`git+${pathToFileURL(repository)}`, ...SERVER_PACKAGES]), 'git URL');

finish();
