import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageIn } from '../../files/installed-package.js';
import { urlOf } from './inspector.js';

/** The file that a class or function is written in. */
export function fileOf(fn: object): string | undefined {
  return pathOf(urlOf(fn));
}

/** The file of a script, from what the inspector calls it. */
export function pathOf(url: string): string | undefined {
  if (url.startsWith('file:')) return fileURLToPath(url);
  return isAbsolute(url) ? url : undefined;
}

/** Whether `fn` is written in one of class-validator's decorator files. */
export function isFromClassValidator(fn: object): boolean {
  return isDecoratorFile(fileOf(fn));
}

export function isDecoratorFile(file = ''): boolean {
  const root = /^(.*)[\\/](?:cjs|esm5|esm2015)[\\/]decorator[\\/]/.exec(file)?.[1];
  return root !== undefined && packageIn(root)?.name === 'class-validator';
}
