import { mkdirSync } from 'node:fs';
import { installed } from './installed.js';

test("npm adds Rulecast to a project whose form libraries are older or newer than the adapters'", () => {
  const project = installed('other-versions');
  const dependencies = { '@rjsf/utils': '5.24.13', 'vee-validate': '5.0.0-beta.1', 'react-hook-form': '7.54.2' };
  mkdirSync(project.path('.'));
  project.write('package.json', JSON.stringify({ dependencies }));
  // A conflict between peers shows while npm resolves them, so nothing needs unpacking.
  const flags = ['--package-lock-only', '--strict-peer-deps', '--no-audit', '--prefer-offline'];
  project.run(['npm', 'install', ...flags, process.env.TOOLCHAINS_TARBALL]);
  const { packages } = JSON.parse(project.read('package-lock.json'));
  expect(Object.keys(packages[''].dependencies).sort()).toEqual([...Object.keys(dependencies), 'rulecast'].sort());
});
