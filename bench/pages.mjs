import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { pathTo } from './support.mjs';

export const build = (contents, settings = {}) =>
  buildSync({
    stdin: { contents, resolveDir: pathTo('.') },
    bundle: true,
    minify: true,
    write: false,
    platform: 'browser',
    ...settings,
  });
export const gzipped = ({ contents }) => gzipSync(contents, { level: 9 }).length;
