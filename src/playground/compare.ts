import type { Deferred, Issue, Result } from '../runtime/types.js';
import { isWithin } from './paths.js';

/** One line of the two verdicts side by side. */
export type Line =
  | { kind: 'both' | 'browser only' | 'server only'; issue: Issue }
  /** `issues` are those that the server found where the browser left it to decide. */
  | { kind: 'deferred'; rule: Deferred; issues: Issue[] }
  /** The server was not asked about it, as with a file. */
  | { kind: 'unasked'; finding: Issue | Deferred };

export type IsUnasked = (finding: Deferred) => boolean;

const keyOf = ({ path, type, message }: Issue) => JSON.stringify([path.map(String), type, message]);

/** Pairs the verdicts. They agree when no line is one side's only, and such lines come first. */
export function compare(result: Result<unknown>, server: Issue[], isUnasked: IsUnasked): Line[] {
  const asked = <Finding extends Deferred>(findings: Finding[]) => findings.filter((one) => !isUnasked(one));
  const [issues, deferred, unpaired] = [asked(result.issues), asked(result.deferred), asked(server)];
  const unasked = [...result.issues, ...result.deferred]
    .filter(isUnasked)
    .map((finding): Line => ({ kind: 'unasked', finding }));
  const lines = issues.map((issue): Line => {
    const index = unpaired.findIndex((other) => keyOf(other) === keyOf(issue));
    if (index >= 0) unpaired.splice(index, 1);
    return { kind: index >= 0 ? 'both' : 'browser only', issue };
  });
  const left = deferred.map((rule) => ({ kind: 'deferred' as const, rule, issues: [] as Issue[] }));
  for (const issue of unpaired) {
    const covering = left.filter(({ rule }) => isWithin(issue.path, rule.path));
    const owner = covering.find(({ rule }) => rule.type === issue.type) ?? covering.at(-1);
    if (owner) owner.issues.push(issue);
    else lines.push({ kind: 'server only', issue });
  }
  return [...lines.filter(isDisagreement), ...left, ...unasked, ...lines.filter((line) => !isDisagreement(line))];
}

export const isDisagreement = ({ kind }: Line): boolean => kind === 'browser only' || kind === 'server only';
