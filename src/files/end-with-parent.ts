import { Worker } from 'node:worker_threads';

const WATCH = `setInterval(() => {
  if (process.ppid !== require('node:worker_threads').workerData) process.kill(process.pid, 'SIGTERM');
}, 100);`;

/**
 * Ends a forked process when its parent has ended, in whatever way. A thread keeps watch, because synchronous work would
 * not hear the channel close. On Windows, Node itself ends a process's children with it.
 */
export function endWithParent(): void {
  // The parent may be gone already.
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  if (process.permission?.has('worker') === false) return;
  // Without the environment, the thread does not run what NODE_OPTIONS preloads.
  new Worker(WATCH, { eval: true, workerData: process.ppid, env: {}, execArgv: [] })
    .on('error', () => undefined)
    .unref();
}
