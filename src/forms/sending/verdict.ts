import { isWanted } from '../../runtime/select.js';
import { translate } from '../../runtime/translate.js';
import type { Issue, Result, ValidateOptions } from '../../runtime/types.js';
import { isRecord } from '../../schema/json.js';
import { andThen, type AnyValidator } from '../judge.js';
import { encode, type Encoded, type Format } from './encode.js';

export type Findings = Pick<Result<unknown>, 'issues' | 'deferred'>;

/** Validates what the server will receive. `revise` corrects the findings for what only one format knows. */
export function verdictOn<T>(
  validator: AnyValidator<T>,
  body: unknown,
  format: Format,
  options: ValidateOptions,
  revise: (findings: Findings, isRemote: boolean) => Findings = (findings) => findings,
): Result<T> | Promise<Result<T>> {
  const conclude = ({ issues, deferred }: Findings) =>
    ({ valid: issues.length === 0, value: body, issues, deferred }) as Result<T>;
  if (!isRecord(body)) return validator.validate(body, options);
  let encoded: Encoded;
  try {
    encoded = encode(body, format);
  } catch {
    const issue = { path: [], type: 'exception', message: 'the input cannot be processed', args: [] };
    if (options.messages) translate(issue, options.messages, body);
    return conclude({ issues: [issue], deferred: [] });
  }

  const { received, lost, uncertain } = encoded;
  const answer = validator.validate(received, options);
  return andThen(answer, (result) => {
    const { issues, deferred } = revise(result, result !== answer);
    // The rules of a field that did not arrive whole would only hide the cause.
    const isSound = ({ path: [field] }: Issue) => !uncertain.has(field!) && !lost.some(({ path }) => path[0] === field);
    return conclude({
      issues: [...unsendable(lost, body, options), ...issues.filter(isSound)],
      deferred: uncertain.size > 0 ? [...deferred, { path: [], type: 'parser' }] : deferred,
    });
  });
}

function unsendable(lost: Encoded['lost'], body: unknown, { fields, messages }: ValidateOptions): Issue[] {
  return lost
    .filter(({ path }) => isWanted(path, fields, true))
    .map(({ path, message }) => {
      const issue = { path, type: 'unsendable', message, args: [] };
      if (messages) translate(issue, messages, body);
      return issue;
    });
}
