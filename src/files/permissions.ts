// Node's permission model, which `--permission` turns on.
import { resolve } from 'node:path';
import { RulecastError } from '../schema/error.js';

/** By Node's name for each permission: what it is needed for, and the flag that grants it. */
const GRANTS: Partial<Record<string, [action: string, flag: string]>> = {
  FileSystemRead: ['read', '--allow-fs-read'],
  FileSystemWrite: ['write', '--allow-fs-write'],
  ChildProcess: ['start a process', '--allow-child-process'],
  WorkerThreads: ['start a thread', '--allow-worker'],
  Addon: ['load its native modules', '--allow-addons'],
};

function denial(permission: string, path?: string): RulecastError {
  const [action, flag] = GRANTS[permission] ?? [];
  const what = [action ?? 'do what it needs', path].filter(Boolean).join(' ');
  const grant = flag ? `, or add ${flag}${path ? ' for that path' : ''}` : '';
  return new RulecastError(`Node's permission model does not let Rulecast ${what}. Run without it${grant}.`);
}

/** Words an error that the permission model caused. */
export function asDenial(error: unknown): RulecastError | undefined {
  if (!process.permission || !(error instanceof Error)) return undefined;
  const { code, permission, resource } = error as { code?: string; permission?: string; resource?: string };
  // The oxc packages report a module that may not be loaded as one that is missing.
  if (error.message.includes('native binding') && !process.permission.has('addon')) return denial('Addon');
  if (code !== 'ERR_ACCESS_DENIED') return asDenial(error.cause);
  return denial(permission ?? '', permission?.startsWith('FileSystem') ? resource : undefined);
}

/** Otherwise a path that may not be read would pass for a missing one. */
export function requireReadAccess(path: string): void {
  if (process.permission?.has('fs.read', resolve(path)) === false) throw denial('FileSystemRead', resolve(path));
}

export function requireChildProcesses(): void {
  if (process.permission?.has('child') === false) throw denial('ChildProcess');
}
