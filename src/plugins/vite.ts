import type { Plugin } from 'vite';
import { plugin, type PluginOptions } from './plugin.js';

export type { PluginOptions };

/** Runs `rulecast generate` before each Vite build, and again when a model changes under a watcher. */
export function rulecast(options?: PluginOptions): Plugin {
  return plugin.vite(options);
}

export default rulecast;
