import { isWanted, isWithin } from '../../runtime/select.js';
import type { Deferred, Issue, Path, RuleImplementation, ValidateOptions } from '../../runtime/types.js';
import { undecided } from '../../runtime/undecided.js';
import type { Findings } from './verdict.js';

/** A field that holds a file, or several. */
interface Upload {
  path: Path;
  /** A client implementation has looked at it. Otherwise the route may take it out of the body before any rule runs. */
  isJudged: boolean;
  failed: Set<string>;
}

/** The files of one body, during its check. What the server's rules get for a file is an object that only it has. */
export class Uploads {
  private readonly fields = new Map<string, Upload>();
  private readonly files = new Map<unknown, [Blob, Upload]>();

  /** A function, since conversion copies every object. Code that reads a member of it is deferred. */
  standIn(file: Blob, itemPath: Path): unknown {
    const path = typeof itemPath.at(-1) === 'number' ? itemPath.slice(0, -1) : itemPath;
    const key = JSON.stringify(path);
    if (!this.fields.has(key)) this.fields.set(key, { path, isJudged: false, failed: new Set() });
    const standIn = new Proxy(() => {}, {
      get: (target, name) =>
        name in target || typeof name === 'symbol' || name === 'toJSON' ? Reflect.get(target, name) : undecided(),
    });
    this.files.set(standIn, [file, this.fields.get(key)!]);
    return standIn;
  }

  /** Client implementations, which get the files themselves. */
  implementing(rules: NonNullable<ValidateOptions['rules']>): ValidateOptions['rules'] {
    const fileOr = (value: unknown) => this.files.get(value)?.[0] ?? value;
    const withFiles =
      (type: string, rule: RuleImplementation): RuleImplementation =>
      (value, args) => {
        const upload = this.files.get(Array.isArray(value) ? value[0] : value)?.[1];
        if (!upload) return rule(value, args);
        upload.isJudged = true;
        const verdict = rule(Array.isArray(value) ? value.map(fileOr) : fileOr(value), args);
        if (!verdict || typeof verdict === 'string') upload.failed.add(type);
        return verdict;
      };
    return Object.fromEntries(Object.entries(rules).map(([type, rule]) => [type, rule && withFiles(type, rule)]));
  }

  /** Defers what was said of a stand-in, and every file that nothing here has judged. A remote check gets no file. */
  revise({ issues, deferred }: Findings, isRemote: boolean, fields: ValidateOptions['fields']): Findings {
    const uploads = [...this.fields.values()];
    function isCertain({ path, type }: Issue): boolean {
      const upload = uploads.find((it) => isWithin(path, it.path));
      return !upload || upload.failed.has(type) || (upload.isJudged && /^(array|isArray$)/.test(type));
    }
    const doubted = issues
      .filter((issue) => !isCertain(issue))
      // An exception has cut the whole check short.
      .map(({ path, type }): Deferred => ({ path: type === 'exception' ? [] : path, type }));
    const unjudged = uploads
      .filter(({ path, isJudged }) => (isRemote || !isJudged) && isWanted(path, fields, true))
      .map(({ path }): Deferred => ({ path, type: 'file' }));
    return { issues: issues.filter(isCertain), deferred: [...deferred, ...doubted, ...unjudged] };
  }
}
