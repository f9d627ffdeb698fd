import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { Exports } from '../loader/exports.js';
import type { Loader } from '../loader/loader.js';
import { watchBuiltIns } from '../peers/watch-built-ins.js';
import { RulecastError } from '../schema/error.js';
import type { Failure } from './failures.js';
import type { Trace } from './trace.js';

/** Runs each file, whether or not those before it failed, and hands its exports to `take`. */
export async function loadFiles(
  loader: Loader,
  files: string[],
  trace: Trace,
  take: (file: string, exports: Exports) => void,
): Promise<Failure[]> {
  const failures: Failure[] = [];
  loader.parseAhead(files);
  for (const [index, file] of files.entries()) {
    trace.progress?.(`Loading file ${index + 1} of ${files.length}`);
    // A server imports reflect-metadata once, in its main file, which is not among the models.
    const polyfill = !('getMetadata' in Reflect) && loader.resolver.resolve('reflect-metadata', file, 'require').path;
    if (polyfill) createRequire(file)(polyfill);
    if (dirname(file) !== dirname(files[index - 1] ?? '')) watchBuiltIns(file);
    try {
      take(file, await loader.load(file));
    } catch (error) {
      if (!(error instanceof RulecastError)) throw error;
      failures.push({ file, error });
    }
  }
  return failures;
}
