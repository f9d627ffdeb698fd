import type { Plugin } from 'esbuild';
import { plugin, type PluginOptions } from './plugin.js';

export type { PluginOptions };

/** Runs `rulecast generate` before each esbuild build, and again when a model changes under a watcher. */
export function rulecast(options?: PluginOptions): Plugin {
  return plugin.esbuild(options);
}

export default rulecast;
