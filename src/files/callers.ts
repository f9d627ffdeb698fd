import { fileURLToPath } from 'node:url';

const asFrames = (_: Error, frames: NodeJS.CallSite[]) => frames;

/** The files on the call stack below `fn`, nearest first. Node's own start with `node:`. */
export function callersOf(fn: Function, limit: number): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.stackTraceLimit = limit;
    Error.prepareStackTrace = asFrames;
    Error.captureStackTrace(trace, fn);
    const names = trace.stack!.map((frame) => frame.getFileName()).filter((name) => typeof name === 'string');
    return names.map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name));
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    Error.prepareStackTrace = prepareStackTrace;
  }
}
