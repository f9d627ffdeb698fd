import type { Compiler, WebpackPluginInstance } from 'webpack';
import type { Outcome } from '../generate/child.js';
import { Watcher } from '../generate/watcher.js';
import { filesOf, messagesOf, type PluginOptions } from './plugin.js';

export type { PluginOptions };

/** Runs `rulecast generate` before each webpack build, and again when a model changes under a watcher. */
export function rulecast(options: PluginOptions = {}): WebpackPluginInstance {
  return { apply: (compiler) => attach(compiler, options) };
}

export default rulecast;

function attach(compiler: Compiler, options: PluginOptions): void {
  const watcher = new Watcher(options, (outcome, requested) => {
    for (const message of messagesOf(outcome, requested)) compiler.getInfrastructureLogger('rulecast').warn(message);
  });
  let latest: Outcome | undefined;
  const refresh = async () => void (latest = await watcher.refresh());

  compiler.hooks.beforeRun.tapPromise('rulecast', refresh);
  compiler.hooks.watchRun.tapPromise('rulecast', () => (watcher.watch(), refresh()));
  compiler.hooks.thisCompilation.tap('rulecast', (compilation) => {
    if (!latest || !('error' in latest)) return;
    compilation.errors.push(new compiler.webpack.WebpackError(`rulecast: ${latest.error}`));
    compilation.fileDependencies.addAll(filesOf(latest));
  });
  compiler.hooks.watchClose.tap('rulecast', () => void watcher.close());
}
