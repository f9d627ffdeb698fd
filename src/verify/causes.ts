// Says why two verdicts differ. It changes one thing at a time, and blames the one whose change makes them agree.
import { isDeepStrictEqual } from 'node:util';
import { fromSchema } from '../client/index.js';
import { shown } from '../files/paths.js';
import type { Drift } from '../generate/drift.js';
import { versionWarnings } from '../introspect/version-warnings.js';
import { writeSchema } from '../keywords/write.js';
import { versionDifferences } from '../peers/checks/packages.js';
import { isCheckName } from '../rules/names.js';
import type { Document } from '../schema/document.js';
import type { Finding } from './agreement.js';
import { buildCause, type BuildCause, type Compiled } from './build-causes.js';
import type { Build, Notice } from './build/build.js';
import { Comparer, judge, type Comparison } from './comparison.js';
import type { ServerSide } from './server/model-server.js';
import type { Subject } from './verify-model.js';

export interface Cause extends Notice {
  /**
   * - `stale-output`: the validator is not what `generate` would write now.
   * - `stale-build`: the folder of `--build` is older than a source.
   * - `swagger-plugin`: the CLI plugin of @nestjs/swagger gave `PartialType` a field that Rulecast missed.
   * - `tsconfig`: the server compiles the model with another tsconfig than Rulecast took.
   * - `swc`: swc records other types or class fields than tsc.
   * - `loader`: the build and Rulecast's compiler made different classes in some other way.
   * - `nest-pipe`: the pipe does more than `validate()`.
   * - `package-versions`: the two sides have different versions of `validator` or `libphonenumber-js`.
   * - `unknown`: a fault in Rulecast.
   */
  code: 'stale-output' | 'nest-pipe' | BuildCause['code'] | 'package-versions' | 'unknown';
}

/** What is known about one model, beyond its verdicts. */
export interface Circumstances extends Compiled {
  /** Absent where the server's side is the loader's. */
  build: Build | undefined;
  /** The model's validator, if `generate` would write another now. */
  drift: Drift | undefined;
  /** Runs a job with the classes that the loader made as the server's side. */
  withLoaded<T>(job: (side: ServerSide) => Promise<T>): Promise<T>;
}

export async function causeOf(found: Comparison, subject: Subject, known: Circumstances): Promise<Cause> {
  const { input, groups } = found;
  const { document, side } = subject;
  let { validator } = subject;
  const agreesWithoutPipe = async (other: ServerSide) => {
    const [answer] = await other.ask({ inputs: [input], groups, withoutPipe: true });
    return judge(validator, input, groups, answer!).breach === undefined;
  };

  const { drift, build } = known;
  if (drift) {
    validator = fromSchema(writeSchema(document));
    if (!(await new Comparer(validator, side, document).compareOne(input, groups)).breach) return staleOutput(drift);
  }
  if (side.hasPipe && (await agreesWithoutPipe(side))) return PIPE;
  if (build && (await known.withLoaded(agreesWithoutPipe))) return buildCause(unshared(found), build, known);
  return versionCause(unshared(found), document) ?? UNKNOWN;
}

/** Where one of the issues comes from a package that the two sides have different versions of. */
function versionCause(issues: Finding[], document: Document): Cause | undefined {
  // A project's own rule may call any check.
  const mayUse = (checks: string[]) => issues.some(({ type }) => checks.includes(type) || !isCheckName(type));
  const difference = versionDifferences([document]).find(({ checks }) => mayUse(checks));
  const warning = versionWarnings([document]).find(({ subject }) => subject === difference?.name);
  return warning && { code: 'package-versions', cause: `${warning.subject}: ${warning.cause}`, mend: warning.mend };
}

/** The issues that only one side reports. */
function unshared({ server, browser }: Comparison): Finding[] {
  const only = (ours: Finding[], theirs: Finding[]) =>
    ours.filter((issue) => !theirs.some((other) => isDeepStrictEqual(issue, other)));
  return [...only(server.issues, browser.issues), ...only(browser.issues, server.issues)];
}

function staleOutput({ file, details: [detail] }: Drift): Cause {
  const cause = `${shown(file)} is out of date${detail ? ` (${detail})` : ''}.`;
  return { code: 'stale-output', cause, mend: 'Run "rulecast generate".' };
}

const PIPE: Cause = {
  code: 'nest-pipe',
  cause:
    "validate() agrees with the browser, but NestJS's ValidationPipe does more: it deletes the keys " +
    '"prototype", "constructor" and "__proto__", has defaults of its own, and uses its own copy of class-transformer.',
  mend: 'Rename a field of such a name, put the pipe\'s options under "validation", and keep one class-transformer.',
};

const UNKNOWN: Cause = {
  code: 'unknown',
  cause: 'None that Rulecast knows of.',
  mend: 'This is a fault in Rulecast: please report it, with this input.',
};
