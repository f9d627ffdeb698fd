import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { PipeClass } from '../../peers/pipeline-public.js';

/** The installed @nestjs/common. */
export interface NestPackage {
  entry: string;
  version: string;
}

/** The copy that the first of these files sees, or else the next one's. */
export function findNest(files: string[]): NestPackage | undefined {
  for (const require of files.map((file) => createRequire(file))) {
    try {
      const { version } = require('@nestjs/common/package.json') as { version: string };
      return { entry: require.resolve('@nestjs/common'), version };
    } catch {
      // Not installed there.
    }
  }
  return undefined;
}

export async function loadPipe({ entry }: NestPackage): Promise<PipeClass> {
  type Common = { ValidationPipe: PipeClass };
  const common = (await import(pathToFileURL(entry).href)) as Common & { default?: Common };
  return (common.default ?? common).ValidationPipe;
}
