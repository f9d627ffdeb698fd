import type { Issue, Path, ValidateOptions } from '../runtime/types.js';
import { RulecastError } from '../schema/error.js';
import { isRecord } from '../schema/json.js';
import { fetchJson } from './fetch-json.js';

type HeaderList = NonNullable<RequestInit['headers']>;

export interface RemoteOptions {
  /** The model's URL on the router, such as `'/schemas/Signup'`, with or without `/validate`. */
  url: string | URL;
  /** How long to wait for a newer call before asking. Default: 300. */
  debounceMs?: number;
  /** How long to wait for the answer. Default: 10,000. */
  timeoutMs?: number;
  /** Headers to send, or a function that gives them for each request. Default: none. */
  headers?: HeaderList | (() => HeaderList | Promise<HeaderList>);
  /** As for `fetch`. Default: `'same-origin'`. */
  credentials?: 'omit' | 'same-origin' | 'include';
  /** Hears why the server gave no verdict. A request that a newer call cancelled is no failure. Default: nothing. */
  onError?: (error: unknown) => void;
}

/** The paths to ask about, and the options of the call that asks. */
interface Question extends Pick<ValidateOptions, 'groups' | 'fields'> {
  paths: Path[];
}

interface Pending {
  url: string;
  body: string;
  /** Nothing, where the request failed or was cancelled. */
  answer: Promise<Issue[] | undefined>;
  cancel(): void;
}

/** Servers and proxies refuse a long URL. */
const MAX_FIELDS_LENGTH = 1000;

/** The requests of one form: at most one for each choice of `groups` and `fields`, so that fields do not cancel each other. */
export class RemoteRequests {
  private readonly pending = new Map<string, Pending>();

  constructor(private readonly options: RemoteOptions) {
    if (!options?.url) {
      throw new RulecastError(`withRemote: "url" is missing. Pass the model's URL, as in { url: '/schemas/Signup' }.`);
    }
  }

  async ask(input: unknown, question: Question): Promise<Issue[] | undefined> {
    const lane = JSON.stringify([question.groups, question.fields]);
    const older = this.pending.get(lane);
    const url = urlFor(this.options.url, question);
    const body = question.paths.length > 0 ? this.serialise(input) : undefined;
    // A submit and a blur often ask the same at once, and neither should lose its answer.
    if (older?.url === url && older.body === body) return older.answer;
    older?.cancel();
    this.pending.delete(lane);
    if (body === undefined) return undefined;

    const request = this.start(url, body);
    this.pending.set(lane, request);
    const answer = await request.answer;
    if (this.pending.get(lane) === request) this.pending.delete(lane);
    return answer;
  }

  private start(url: string, body: string): Pending {
    const { debounceMs = 300, timeoutMs = 10_000 } = this.options;
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout>;
    let resolve: (issues: Issue[] | undefined) => void;
    const answer = new Promise<Issue[] | undefined>((settle) => (resolve = settle));

    const end = (issues?: Issue[]) => {
      clearTimeout(timer);
      controller.abort();
      resolve(issues);
    };
    const fail = (error: unknown) => {
      if (controller.signal.aborted) return;
      end();
      this.report(error);
    };
    timer = setTimeout(() => {
      timer = setTimeout(() => fail(new RulecastError(`${url}: no answer came within ${timeoutMs} ms.`)), timeoutMs);
      this.send(url, body, controller.signal).then(end, fail);
    }, debounceMs);
    return { url, body, answer, cancel: end };
  }

  private async send(url: string, body: string, signal: AbortSignal): Promise<Issue[]> {
    const { headers: given, credentials } = this.options;
    const headers = new Headers(typeof given === 'function' ? await given() : given);
    headers.set('Content-Type', 'application/json');
    const answer = await fetchJson(url, { method: 'POST', headers, body, credentials, signal });
    if (isVerdict(answer)) return answer.issues;
    throw new RulecastError(`${url}: the answer is not a verdict. Check that the URL leads to schemaRouter.`);
  }

  private serialise(input: unknown): string | undefined {
    try {
      return JSON.stringify(input);
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  private report(error: unknown): void {
    try {
      this.options.onError?.(error);
    } catch {
      // Validation never fails, whatever its listener does.
    }
  }
}

function urlFor(base: string | URL, { groups = [], paths }: Question): string {
  const [, path = '', search] = /^([^?#]*)\??([^#]*)/.exec(String(base))!;
  const query = new URLSearchParams(search);
  // Always sent, since this validator's default groups need not be the router's.
  query.delete('groups');
  for (const group of groups.length > 0 ? groups : ['']) query.append('groups', group);
  query.delete('fields');
  for (const field of fieldsFor(paths)) query.append('fields', field);
  return `${path.replace(/(\/validate)?\/?$/, '/validate')}?${query}`;
}

/** The paths as they are, or where those are too many, the top-level fields that hold them. None means all. */
function fieldsFor(paths: Path[]): string[] {
  if (paths.some((path) => path.length === 0)) return [];
  const choices = [paths.map((path) => path.join('.')), paths.map(([first]) => String(first))];
  const distinct = choices.map((fields) => [...new Set(fields)]);
  return distinct.find((fields) => fields.join('&fields=').length <= MAX_FIELDS_LENGTH) ?? [];
}

/** Anything else with status 200, such as a proxy's `{}`, must not pass for "no issues". */
function isVerdict(answer: unknown): answer is { issues: Issue[] } {
  const isIssue = (issue: unknown) =>
    isRecord(issue) &&
    [issue['path'], issue['args']].every(Array.isArray) &&
    [issue['type'], issue['message']].every((text) => typeof text === 'string');
  if (!isRecord(answer) || !Array.isArray(answer['issues'])) return false;
  return answer['valid'] === (answer['issues'].length === 0) && answer['issues'].every(isIssue);
}
