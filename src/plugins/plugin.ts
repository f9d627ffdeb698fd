import { createUnplugin, type UnpluginOptions } from 'unplugin';
import { isFile } from '../files/paths.js';
import type { Outcome } from '../generate/child.js';
import type { GenerateOptions } from '../generate/generate.js';
import { Watcher } from '../generate/watcher.js';
import { summariseWarnings } from '../introspect/warnings/format.js';

/** The options of `generate()`. `cwd` defaults to the process's working folder. */
export type PluginOptions = Omit<GenerateOptions, 'check'>;

/**
 * Generates before each build. While the bundler watches, a `Watcher` follows the models and rewrites the generated
 * files, which the bundler then notices like any other change.
 */
export const plugin = createUnplugin<PluginOptions | undefined, false>((options = {}): UnpluginOptions => {
  let log = (message: string) => console.warn(message);
  const watcher = new Watcher(options, (outcome, requested) => {
    if ('result' in outcome)
      for (const warning of summariseWarnings(outcome.result.warnings, (_, text) => text)) log(warning);
    // A build that asked for the run fails with the error itself.
    else if (!requested) log(`rulecast: ${outcome.error}`);
  });
  let serving = false;
  let watching = false;

  return {
    name: 'rulecast',
    enforce: 'pre',

    vite: {
      configResolved({ command, build, logger }) {
        log = (message) => logger.warn(message);
        serving = command === 'serve';
        watching = serving || Boolean(build.watch);
      },
      async buildStart() {
        if (watching) watcher.watch();
        const outcome = await watcher.refresh();
        if (watching && !serving) for (const file of filesOf(outcome)) this.addWatchFile(file);
        if (!('error' in outcome)) return;
        // A dev server stays up, to pick up the fix.
        if (serving) log(`rulecast: ${outcome.error}`);
        else this.error(outcome.error);
      },
      closeBundle: () => (serving ? watcher.close() : undefined),
      closeWatcher: () => watcher.close(),
    },

    // unplugin's `buildStart` runs beside webpack's first reads, and the files must be there before those.
    webpack(compiler) {
      let outcome: Outcome | undefined;
      log = (message) => compiler.getInfrastructureLogger('rulecast').warn(message);
      const refresh = async () => void (outcome = await watcher.refresh());
      compiler.hooks.beforeRun.tapPromise('rulecast', refresh);
      compiler.hooks.watchRun.tapPromise('rulecast', () => (watcher.watch(), refresh()));
      compiler.hooks.thisCompilation.tap('rulecast', (compilation) => {
        if (!outcome || !('error' in outcome)) return;
        compilation.errors.push(new compiler.webpack.WebpackError(`rulecast: ${outcome.error}`));
        compilation.fileDependencies.addAll(filesOf(outcome));
      });
      compiler.hooks.watchClose.tap('rulecast', () => void watcher.close());
    },

    // esbuild does not tell a plugin whether it is watching, so the watcher always does, until the build is disposed.
    esbuild: {
      setup(build) {
        let mendable: string[] = [];
        build.onStart(async () => {
          watcher.watch();
          const outcome = await watcher.refresh();
          mendable = 'error' in outcome ? filesOf(outcome) : [];
          return 'error' in outcome ? { errors: [{ text: outcome.error }] } : undefined;
        });
        // The fix may leave the generated files as they are, and must still start a build.
        build.onLoad({ filter: /\.ts$/ }, () => ({ watchFiles: mendable }));
        build.onDispose(() => void watcher.close());
      },
    },
  };
});

const filesOf = ({ inputs }: Outcome) => inputs.filter(isFile);
