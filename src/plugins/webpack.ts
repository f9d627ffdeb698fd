import type { WebpackPluginInstance } from 'webpack';
import { plugin, type PluginOptions } from './plugin.js';

export type { PluginOptions };

/** Runs `rulecast generate` before each webpack build, and again when a model changes under a watcher. */
export function rulecast(options?: PluginOptions): WebpackPluginInstance {
  return plugin.webpack(options);
}

export default rulecast;
