import type { Request, Response } from 'express';
import { pipelineOptions } from '../introspect/options.js';
import { EnvironmentGuard } from '../introspect/privacy/environment.js';
import { messageWording } from '../peers/nestjs-i18n.js';
import { preparePipeline, type Pipeline } from '../peers/pipeline.js';
import { RulecastError } from '../schema/error.js';
import { readBody, type BodyLimits } from './body.js';
import type { Catalog } from './catalog.js';
import { disclose } from './disclose.js';
import type { RemoteCheckOptions, RouterOptions } from './options.js';
import { Problem, sendJson, sendProblem } from './problem.js';
import { fieldsIn, groupsIn, parseQuery } from './query.js';
import { rateLimiter } from './rate-limit.js';
import { TimedOut, withTimeLimit } from './time-limit.js';

/** `POST /:name/validate`. */
export class RemoteChecks {
  private readonly pipelines = new Map<string, Pipeline>();
  private readonly limitRate: (request: Request) => void;
  private readonly limits: BodyLimits & { timeoutMs: number };
  private readonly environment: EnvironmentGuard;

  constructor(
    private readonly catalog: Catalog,
    private readonly remote: RemoteCheckOptions,
    options: RouterOptions,
  ) {
    for (const name of remote.models) {
      if (!catalog.entries.has(name))
        throw new RulecastError(
          `schemaRouter: "schemas" lacks ${name}, which remote.models names. Generate them again.`,
        );
      const model = options.models![name]!;
      const pipeline = preparePipeline(model, pipelineOptions(name, options));
      this.pipelines.set(name, worded(pipeline, messageWording(model, options.i18n)));
    }
    const { maxBodyBytes = 256 * 1024, maxDepth = 32, timeoutMs = 5000 } = remote;
    this.limits = { maxBodyBytes, maxDepth, timeoutMs };
    this.limitRate = rateLimiter(remote.rateLimit);
    this.environment = new EnvironmentGuard(options.allowEnv, Object.values(options.models ?? {}));
  }

  covers(name: string): boolean {
    return this.pipelines.has(name);
  }

  async answer(request: Request, response: Response, name: string, search: string): Promise<void> {
    try {
      await this.admit(request);
      sendJson(response, 200, await this.check(request, name, search));
    } catch (error) {
      sendProblem(response, error instanceof Problem ? error : this.failure(error, request, name));
    }
  }

  private async admit(request: Request): Promise<void> {
    // Counted first, so that refused requests cannot try credentials without end.
    this.limitRate(request);
    const verdict = await withTimeLimit('authorize', this.limits.timeoutMs, () => this.remote.authorize(request));
    if (verdict !== true) throw new Problem(403, 'This request may not ask for remote checks.');
  }

  private async check(request: Request, name: string, search: string): Promise<object> {
    const { document } = this.catalog.find(name);
    const query = parseQuery(search, ['groups', 'fields']);
    const selection = { groups: groupsIn(query, this.catalog.groups), fields: fieldsIn(query, document) };
    const input = await readBody(request, this.limits);
    // Taken now, since class-transformer may change the input.
    const sent = JSON.stringify(input);
    const run = () => this.pipelines.get(name)!(input, selection);
    const findings = await withTimeLimit(`The rules of ${name}`, this.limits.timeoutMs, run);
    const issues = findings.map((finding) => disclose(finding, document, this.environment, sent));
    return { valid: issues.length === 0, issues };
  }

  private failure(error: unknown, request: Request, name: string): Problem {
    const log = (cause: unknown) => console.error(`Rulecast: a remote check of ${name} failed.`, cause);
    // A reporter that fails, now or later, must not take the answer or the process with it.
    const report = async () => (this.remote.onError ?? log)(error, request);
    report().catch(log);
    if (error instanceof TimedOut) return new Problem(504, `The check of ${name} did not finish in time.`);
    return new Problem(500, `The check of ${name} failed on the server.`);
  }
}

/** The app's exception filter, which words the keys of nestjs-i18n, never sees a remote check. */
function worded(pipeline: Pipeline, word: ReturnType<typeof messageWording>): Pipeline {
  return async (input, selection) =>
    (await pipeline(input, selection)).map(({ issue, source }) => {
      const property = String(source?.metadata.propertyName ?? issue.path.findLast((key) => typeof key === 'string'));
      return { issue: { ...issue, message: word(issue.message, property) }, source };
    });
}
