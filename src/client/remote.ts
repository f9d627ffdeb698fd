// Imports no rule and no evaluator, so that it adds little to a page that uses generated validators.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Run, WatchedOptions } from '../runtime/run.js';
import { isWanted } from '../runtime/select.js';
import { translate } from '../runtime/translate.js';
import type { Issue, Path, Result, ValidateOptions, Validator } from '../runtime/types.js';
import { RemoteRequests, type RemoteOptions } from './remote-request.js';

/** A validator that asks the server about deferred rules. Its Standard Schema is asynchronous too. */
export interface RemoteValidator<T = unknown> extends StandardSchemaV1<T, T> {
  /** Never rejects. A rule that the server has not decided, for whatever reason, is still in `deferred`. */
  validate(input: unknown, options?: ValidateOptions): Promise<Result<T>>;
  /** The same validator with these options as its defaults. */
  with(options: ValidateOptions): RemoteValidator<T>;
}

/** Adds the router's remote checks to a validator. Make one for each form, since a newer call cancels an older one. */
export function withRemote<T>(validator: Validator<T>, options: RemoteOptions): RemoteValidator<T> {
  return remoteValidator(validator, new RemoteRequests(options));
}

const isWithin = (path: Path, outer: Path) => outer.every((key, index) => String(key) === String(path[index]));

function remoteValidator<T>(local: Validator<T>, requests: RemoteRequests): RemoteValidator<T> {
  async function validate(input: unknown, options?: ValidateOptions): Promise<Result<T>> {
    const { result, run, ranks } = validateWatched(local, input, options);
    const {
      groups,
      options: { fields, messages },
    } = run;
    const asked = result.deferred.filter(({ path }) => !result.issues.some((issue) => isWithin(issue.path, path)));
    const answer = await requests.ask(input, { groups, fields, paths: asked.map(({ path }) => path) });
    if (!answer) return result;

    // The last, since transforms are deferred before any field has its turn.
    const askedAbout = (path: Path) => asked.findLast((entry) => isWithin(path, entry.path));
    const issues = [...result.issues];
    for (const reported of answer) {
      const entry = askedAbout(reported.path);
      if (!entry || !isWanted(reported.path, fields, reported.path.length === 0)) continue;
      // Calls can share an answer, and each words it in its own way.
      const issue = { ...reported };
      // The answer does not say who wrote a message, so a shipped catalogue must leave it alone.
      if (messages) translate(issue, messages, input, { ...run, authored: new Set([issue]) });
      ranks.set(issue.path, ranks.get(entry.path) ?? 0);
      issues.push(issue);
    }
    issues.sort((a, b) => (ranks.get(a.path) ?? 0) - (ranks.get(b.path) ?? 0));
    const deferred = result.deferred.filter(({ path }) => !askedAbout(path));
    return { valid: issues.length === 0, value: input, issues, deferred } as Result<T>;
  }

  return {
    validate,
    with: (options) => remoteValidator(local.with(options), requests),
    '~standard': {
      version: 1,
      vendor: 'rulecast',
      async validate(input) {
        const result = await validate(input);
        return result.valid ? { value: result.value } : { issues: result.issues };
      },
    },
  };
}

/** Also gives the run, and where each deferred rule falls among the issues in the server's order. */
function validateWatched<T>(local: Validator<T>, input: unknown, options: ValidateOptions = {}) {
  let run: Pick<Run, 'groups' | 'options' | 'labels'> = { groups: options.groups, options };
  let unfiltered: Issue[] = [];
  // Every finding has a path array of its own, which its entry in the result shares.
  const ranks = new Map<Path, number>();
  let ranked = 0;
  function rankIssues(): void {
    for (const { path } of unfiltered.slice(ranked)) ranks.set(path, ranks.size);
    ranked = unfiltered.length;
  }
  const watched: WatchedOptions = {
    ...options,
    onRun(started) {
      run = started;
      unfiltered = started.issues;
    },
    onDefer({ path }) {
      rankIssues();
      ranks.set(path, ranks.size);
    },
  };
  const result = local.validate(input, watched);
  rankIssues();
  return { result, run, ranks };
}
