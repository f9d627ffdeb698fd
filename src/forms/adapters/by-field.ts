import type { Issue } from '../../runtime/types.js';
import { mostUsefulFirst } from '../most-useful.js';

/**
 * Each field's issues, for a library that lists them: the most useful first, and no sentence twice, since a catalogue
 * words all the issues of a blank alike.
 */
export function byField(issues: Issue[]): Issue[][] {
  const fields = new Map<string, Issue[]>();
  for (const issue of issues) {
    const key = JSON.stringify(issue.path);
    if (!fields.get(key)?.push(issue)) fields.set(key, [issue]);
  }
  const isFirst = ({ message }: Issue, index: number, all: Issue[]) =>
    all.findIndex((other) => other.message === message) === index;
  return Array.from(fields.values(), (own) => mostUsefulFirst(own).filter(isFirst));
}
