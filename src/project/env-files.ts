import { basename } from 'node:path';
import { isFile, shown } from '../files/paths.js';
import { namedEnvFiles, readEnvFile } from '../introspect/privacy/variables.js';
import type { Diagnostic } from '../introspect/report.js';

/** Sets the variables in the config's `envFiles` as dotenv would: one that is set already stays, so the first file wins. */
export function useEnvFiles(files: string[], inputs: Set<string>): Diagnostic[] {
  for (const file of files) {
    inputs.add(file);
    namedEnvFiles.add(file);
    for (const [name, value] of readEnvFile(file)) process.env[name] ??= value;
  }
  // A fresh checkout has no .env, and a later file stands in for it. Any other name may be a slip.
  const hasStandIn = (file: string, index: number) =>
    /^\.env\b/.test(basename(file)) && files.slice(index).some(isFile);
  return files
    .filter((file, index) => !isFile(file) && !hasStandIn(file, index))
    .map((file) => ({
      code: 'project',
      subject: shown(file),
      cause: 'This env file does not exist, so its variables are neither set nor kept out of the schemas.',
      mend: 'Create it, or correct "envFiles".',
    }));
}
