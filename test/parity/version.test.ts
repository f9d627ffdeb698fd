import { readFileSync } from 'node:fs';
import { IsString } from 'class-validator';
import { fileOf } from '../../src/lift/closure/origin.js';
import { loadPeer } from '../../src/peers/load-peer.js';

const wanted = process.env.CLASS_VALIDATOR ?? '0.15';

test(`the tests and the exporter both run on class-validator ${wanted}`, () => {
  const manifest = fileOf(IsString).replace(/cjs[\\/]decorator[\\/].*/, 'package.json');
  const { version } = JSON.parse(readFileSync(manifest, 'utf8'));
  expect(`${version}.`.slice(0, wanted.length + 1)).toBe(`${wanted}.`);
  expect(loadPeer('class-validator', class {}).IsString).toBe(IsString);
});
