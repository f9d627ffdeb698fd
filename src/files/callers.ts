import { fileURLToPath } from 'node:url';

/** The files on the call stack below `fn`, nearest first. Node's own start with `node:`. */
export function callersOf(fn: Function, limit: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  try {
    Object.assign(Error, { stackTraceLimit: limit, prepareStackTrace: (_: Error, frames: unknown) => frames });
    Error.captureStackTrace(trace, fn);
    const names = trace.stack!.flatMap((frame) => frame.getFileName() ?? []);
    return names.map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name));
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
