import { Worker } from 'node:worker_threads';

const WATCH = `setInterval(() => {
  if (process.ppid !== require('node:worker_threads').workerData) process.kill(process.pid, 'SIGTERM');
}, 100);`;

/**
 * Ends this process when the one that started it has ended, in whatever way. A thread keeps watch, because the work is
 * synchronous and would not hear of it. On Windows, Node itself ends a process's children with it.
 */
export function endWithParent(parent: number): void {
  // Without the environment, the thread does not run what NODE_OPTIONS preloads.
  new Worker(WATCH, { eval: true, workerData: parent, env: {}, execArgv: [] }).unref();
}
