import { place } from '../files/text.js';

/** Gives the offset in a file's source for a line and a column, from 0, of the script that ran. */
type Locate = (line: number, column: number) => number | undefined;

const scripts = new Map<string, { text: string; locate: Locate }>();

export function rememberScript(file: string, text: string, locate: Locate): void {
  scripts.set(file, { text, locate });
}

export const hasRun = (file: string): boolean => scripts.has(file);

/** Where in a file's source a line and a column of its script come from. */
export function sourceOffsetOf(file: string, line: number, column: number): number | undefined {
  return scripts.get(file)?.locate(line, column);
}

/** The frames of a stack that are in files which the loader ran, as places in their sources, innermost first. */
export function placesOn(stack: string): { file: string; place: string }[] {
  return [...new Set(stack.match(/^ +at .*:\d+:\d+\)?$/gm))].flatMap((frame) => {
    const [, head = '', line, column] = /^(.*):(\d+):(\d+)\)?$/.exec(frame)!;
    // A path may hold spaces and brackets, so each place where it could start is tried.
    const starts = [...head.matchAll(/[ (]/g)].map(({ index }) => head.slice(index + 1));
    const file = starts.find((candidate) => scripts.has(candidate));
    if (file === undefined) return [];
    const { text, locate } = scripts.get(file)!;
    const offset = locate(Number(line) - 1, Number(column) - 1);
    return offset === undefined ? [] : [{ file, place: place(file, text, offset) }];
  });
}
