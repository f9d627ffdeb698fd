import type { Findings, Reader, ReadingOptions } from '../readers/reader.js';

/** Reads a whole form's values. */
export const read = (reader: Reader, values: unknown, options: ReadingOptions, findings: Findings): unknown =>
  reader.read(values, { ...options, path: [], before: [options.initial], findings });
