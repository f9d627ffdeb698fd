import { isDeepStrictEqual } from 'node:util';
import type { Validator } from '../runtime/types.js';
import type { Document } from '../schema/document.js';
import { copyOf } from '../schema/json.js';
import { breachOf, findingsOf, thrown, type Verdict } from './agreement.js';
import type { Body } from './drafter.js';
import type { Answer, ServerSide } from './server/model-server.js';

export interface Comparison {
  input: Body;
  groups: string[] | undefined;
  server: Verdict;
  browser: Verdict;
  /** How the promise is broken. Absent where it is kept. */
  breach: string | undefined;
}

/** NestJS's pipe deletes these at any depth, and the validators do not. */
const DELETED_KEYS = ['__proto__', 'constructor', 'prototype'];

/** Sets a validator beside the server's side of its model. */
export class Comparer {
  private readonly strayKeys: string[];

  constructor(
    private readonly validator: Validator,
    private readonly side: ServerSide,
    { models }: Document,
  ) {
    // A model that has such a field gets wrong verdicts on ordinary input, which is not to be excused.
    this.strayKeys = DELETED_KEYS.filter(
      (key) => !models.some(({ fields }) => fields.some(({ wire }) => wire === key)),
    );
  }

  /** `excused` counts the inputs on which the two differ only because the pipe deletes stray keys. */
  async compare(inputs: Body[], groups: string[] | undefined): Promise<{ comparisons: Comparison[]; excused: number }> {
    const answers = await this.side.ask({ inputs, groups });
    const comparisons: Comparison[] = [];
    let excused = 0;
    for (const [index, input] of inputs.entries()) {
      const comparison = judge(this.validator, input, groups, answers[index]!);
      const isExcused = comparison.breach !== undefined && (await this.isOnlyDeletion(comparison, answers[index]!));
      if (isExcused) excused++;
      comparisons.push(isExcused ? { ...comparison, breach: undefined } : comparison);
    }
    return { comparisons, excused };
  }

  async compareOne(input: Body, groups: string[] | undefined): Promise<Comparison> {
    return (await this.compare([input], groups)).comparisons[0]!;
  }

  /** The validator has to agree with the pipe on what is left of the input, and with `validate()` on all of it. */
  private async isOnlyDeletion({ input, groups }: Comparison, piped: Answer): Promise<boolean> {
    if (!this.side.hasPipe) return false;
    const left = JSON.parse(JSON.stringify(input), (key, value) => (this.strayKeys.includes(key) ? undefined : value));
    if (judge(this.validator, left as Body, groups, piped).breach !== undefined) return false;
    const [plain] = await this.side.ask({ inputs: [input], groups, withoutPipe: true });
    return judge(this.validator, input, groups, plain!).breach === undefined;
  }
}

export function judge(validator: Validator, input: Body, groups: string[] | undefined, answer: Answer): Comparison {
  const copy = () => copyOf(input) as Body;
  const sent = copy();
  const browser = askBrowser(validator, sent, groups);
  const server = answer.find((verdict) => breachOf(verdict, browser) !== undefined) ?? answer[0];
  const breach = isDeepStrictEqual(sent, copy()) ? breachOf(server, browser) : 'the validator changes its input';
  return { input, groups, server, browser, breach };
}

function askBrowser(validator: Validator, input: Body, groups: string[] | undefined): Verdict {
  try {
    const { issues, deferred } = validator.validate(input, groups && { groups });
    return { issues: findingsOf(issues), deferred };
  } catch (error) {
    return thrown(error);
  }
}
