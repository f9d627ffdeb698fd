import type { Logger, Plugin } from 'vite';
import { Watcher } from '../generate/watcher.js';
import { filesOf, messagesOf, type PluginOptions } from './plugin.js';
import { ViteOverlay } from './vite-overlay.js';

export type { PluginOptions };

/** Runs `rulecast generate` before each Vite build, and again when a model changes under a watcher. */
export function rulecast(options: PluginOptions = {}): Plugin {
  let logger: Pick<Logger, 'warn'> = console;
  let overlay: ViteOverlay | undefined;
  let serving = false;
  let watching = false;
  const watcher = new Watcher(options, (outcome, requested) => {
    // A dev server stays up to pick up the fix, so there no build fails with the error.
    for (const message of messagesOf(outcome, requested && !serving)) logger.warn(message);
    if ('error' in outcome) overlay?.show(outcome.error);
    else overlay?.clear();
  });

  return {
    name: 'rulecast',
    enforce: 'pre',
    configResolved(config) {
      logger = config.logger;
      serving = config.command === 'serve';
      watching = serving || Boolean(config.build.watch);
    },
    configureServer(server) {
      overlay = new ViteOverlay(server);
    },
    async buildStart() {
      if (watching) watcher.watch();
      const outcome = await watcher.refresh();
      if (serving) return;
      if (watching) for (const file of filesOf(outcome)) this.addWatchFile(file);
      if ('error' in outcome) this.error(outcome.error);
    },
    closeBundle: () => (serving ? watcher.close() : undefined),
    closeWatcher: () => watcher.close(),
  };
}

export default rulecast;
