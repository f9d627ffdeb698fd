import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { urlOf } from './inspector.js';

/** The file that a class or function is written in. */
export function fileOf(fn: object): string | undefined {
  const url = urlOf(fn);
  if (url.startsWith('file:')) return fileURLToPath(url);
  return isAbsolute(url) ? url : undefined;
}

const packageNames = new Map<string, unknown>();

/** Whether `fn` is written in one of class-validator's decorator files. */
export function isFromClassValidator(fn: object): boolean {
  return isDecoratorFile(fileOf(fn));
}

export function isDecoratorFile(file = ''): boolean {
  const root = /^(.*)[\\/](?:cjs|esm5|esm2015)[\\/]decorator[\\/]/.exec(file)?.[1];
  if (root === undefined) return false;
  if (!packageNames.has(root)) {
    try {
      packageNames.set(root, (JSON.parse(readFileSync(`${root}/package.json`, 'utf8')) as { name?: unknown }).name);
    } catch {
      packageNames.set(root, undefined);
    }
  }
  return packageNames.get(root) === 'class-validator';
}
