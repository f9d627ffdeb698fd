import { inspect } from 'node:util';
import type { Config } from '../config.js';

/** The config's text. */
export function printConfig(config: Config): string {
  const entries = Object.entries(config).map(([key, value]) => {
    const text = inspect(value, {
      breakLength: Infinity,
      compact: Infinity,
      maxArrayLength: null,
      maxStringLength: null,
    });
    return `  ${key}: ${Array.isArray(value) ? text.replace(/^\[ (.*) ]$/, '[$1]') : text},`;
  });
  return ["import { defineConfig } from 'rulecast';", '', 'export default defineConfig({', ...entries, '});', ''].join(
    '\n',
  );
}
