import type { Issue } from '../runtime/types.js';
import { isRecord } from '../schema/json.js';

export type Answer =
  | { state: 'off' | 'asking' }
  | { state: 'answered'; issues: Issue[] }
  | { state: 'failed'; reason: string; status?: number };

const DEBOUNCE_MS = 350;
const TIMEOUT_MS = 15_000;

/**
 * Asks for the server's verdict on the whole body. `withRemote` would not do: it asks only about deferred rules, and
 * merges the two verdicts that this page keeps apart.
 */
export class ServerCheck {
  answer: Answer;
  private body: string | undefined;
  private pending = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** When the rate limit lets the next request through. */
  private notBefore = 0;

  /** Without a URL, remote checks are off. */
  constructor(
    private readonly url: URL | undefined,
    private readonly onAnswer: () => void,
  ) {
    this.answer = { state: url ? 'asking' : 'off' };
  }

  /** After a refusal it stays quiet until `retry`, since typing on will not change who is asking. */
  ask(body: unknown): void {
    const json = JSON.stringify(body);
    if (!this.url || json === this.body) return;
    this.body = json;
    const isRefused = this.answer.state === 'failed' && [401, 403].includes(this.answer.status!);
    if (isRefused || Date.now() < this.notBefore) return;
    this.answer = { state: 'asking' };
    this.schedule(DEBOUNCE_MS);
  }

  retry(): void {
    this.notBefore = 0;
    this.schedule(0);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.pending.abort();
  }

  private schedule(delay: number): void {
    this.stop();
    const { signal } = (this.pending = new AbortController());
    this.timer = setTimeout(async () => {
      const { body } = this;
      const answer = await this.send(signal);
      if (signal.aborted) return;
      if (answer.state === 'answered' && body !== this.body) return this.schedule(0);
      this.answer = answer;
      if (Date.now() < this.notBefore) this.schedule(this.notBefore - Date.now());
      this.onAnswer();
    }, delay);
  }

  private async send(cancelled: AbortSignal): Promise<Answer> {
    const signal = AbortSignal.any([cancelled, AbortSignal.timeout(TIMEOUT_MS)]);
    const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: this.body, signal };
    const response = await fetch(this.url!, request).catch(() => undefined);
    if (!response) return { state: 'failed', reason: 'The server cannot be reached.' };

    const json: unknown = await response.json().catch(() => undefined);
    const { issues, detail } = isRecord(json) ? json : ({} as Record<string, unknown>);
    const { ok, status, headers } = response;
    if (ok && Array.isArray(issues)) return { state: 'answered', issues };
    if (status === 429) {
      const seconds = Math.max(Number(headers.get('Retry-After')) || 5, 1);
      this.notBefore = Date.now() + seconds * 1000;
      return { state: 'failed', status, reason: `Too many checks (429). The page asks again after ${seconds} s.` };
    }
    const cause = typeof detail === 'string' ? detail : 'That is not a verdict.';
    return { state: 'failed', status, reason: `The server answered ${status}. ${cause}` };
  }
}
