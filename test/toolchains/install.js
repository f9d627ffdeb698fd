// Copies projects/ out of the checkout, and installs its pinned toolchains and the packed product there.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function install({ rootDir }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'rulecast-toolchains-')));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' });

  cpSync(join(rootDir, 'test/toolchains/projects'), folder, { recursive: true });
  npm(rootDir, 'pack', '--pack-destination', folder);
  const tarball = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
  npm(folder, 'install', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline', tarball);
  npm(join(folder, 'server'), 'exec', '--no', 'rulecast', 'generate', 'models.ts');
  Object.assign(process.env, { TOOLCHAINS_FOLDER: folder, TOOLCHAINS_TARBALL: tarball });
}
