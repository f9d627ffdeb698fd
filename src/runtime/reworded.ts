import type { Sentence } from '../schema/document.js';
import type { AboutIssue, Issue } from './types.js';

/** A catalogue's entry for rules that share a field and a type, or whose sentence shows the value. */
export function reworded(...choices: [says: Sentence, translated: Sentence][]) {
  return ({ message }: Issue, _label: string, { value }: AboutIssue): string => {
    for (const [says, translated] of choices) {
      const [start, end] = [says[0]!, says.at(-1)!];
      if (says.length === 1 ? message !== start : !message.startsWith(start) || !message.endsWith(end)) continue;
      // The message has the value as the rule saw it, after any transform.
      return translated.join(
        says.length === 2 ? message.slice(start.length, message.length - end.length) : String(value),
      );
    }
    return message;
  };
}
