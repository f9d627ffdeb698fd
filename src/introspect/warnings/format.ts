import { shown } from '../../files/paths.js';
import { distinct, groupBy } from '../../schema/group-by.js';
import type { Diagnostic } from '../report.js';

export type Paint = (style: 'red' | 'yellow' | 'green' | 'bold' | 'dim', text: string) => string;

/** Up to this many warnings are all printed. */
const FEW = 8;

/** Each warning once, since a nested model reports again in each model that holds it. */
export function distinctWarnings(warnings: Diagnostic[]): Diagnostic[] {
  return distinct(warnings, ({ subject, cause }) => subject + cause);
}

/** What, where and what to do next, with the mend under the cause. */
export function formatWarning({ subject, cause, mend, file }: Diagnostic, paint: Paint): string {
  const margin = ' '.repeat(Math.min(`warning  ${subject}  `.length, 40));
  const where = file ? `  ${paint('dim', shown(file))}` : '';
  return `${paint('yellow', 'warning')}  ${paint('bold', subject)}  ${cause}\n${margin}${mend}${where}`;
}

/** A few warnings in full. Of many, the first of each kind and a count of the rest. */
export function summariseWarnings(warnings: Diagnostic[], paint: Paint): string[] {
  if (warnings.length <= FEW) return warnings.map((warning) => formatWarning(warning, paint));
  // The project's warnings share a code, and their mends tell the kinds apart.
  const kinds = groupBy(warnings, ({ code, mend }) => (code === 'project' ? mend.split(':')[0] : code));
  const summary = kinds.map(([first, ...rest]) => {
    const named = rest.slice(0, 3).map(({ subject }) => subject);
    const more = `\n         and ${rest.length} more like it: ${named.join(', ')}${rest.length > named.length ? ', ...' : ''}`;
    return formatWarning(first, paint) + (rest.length > 0 ? paint('dim', more) : '');
  });
  return [...summary, `Run "rulecast explain" to see all ${warnings.length} warnings.`];
}
