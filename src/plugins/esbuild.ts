import type { Plugin, PluginBuild } from 'esbuild';
import { Watcher } from '../generate/watcher.js';
import { filesOf, messagesOf, type PluginOptions } from './plugin.js';

export type { PluginOptions };

/** Runs `rulecast generate` before each esbuild build, and again when a model changes under a watcher. */
export function rulecast(options: PluginOptions = {}): Plugin {
  return { name: 'rulecast', setup: (build) => attach(build, options) };
}

export default rulecast;

function attach(build: PluginBuild, options: PluginOptions): void {
  const watcher = new Watcher(options, (outcome, requested) => {
    for (const message of messagesOf(outcome, requested)) console.warn(message);
  });
  let mendable: string[] = [];

  build.onStart(async () => {
    // esbuild does not tell a plugin whether it is watching, so the watcher always does, until the build is disposed.
    watcher.watch();
    const outcome = await watcher.refresh();
    mendable = 'error' in outcome ? filesOf(outcome) : [];
    return 'error' in outcome ? { errors: [{ text: outcome.error }] } : undefined;
  });
  // The fix may leave the generated files as they are, and must still start a build.
  build.onLoad({ filter: /\.ts$/ }, () => ({ watchFiles: mendable }));
  build.onDispose(() => void watcher.close());
}
