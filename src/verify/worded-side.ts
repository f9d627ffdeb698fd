import type { Document } from '../schema/document.js';
import type { Verdict } from './agreement.js';
import type { Answer, ServerSide } from './server/model-server.js';

/** A server with nestjs-i18n words its messages after `validate()`, and the validators have those sentences. */
export function wordedSide(
  side: ServerSide,
  { models }: Document,
  word: (message: string, property: string) => string,
): ServerSide {
  const fields = models.flatMap((model) => model.fields);
  const propertyAt = (path: unknown[]) => {
    const key = String(path.findLast((segment) => typeof segment === 'string'));
    return fields.find(({ wire }) => wire === key)?.property ?? key;
  };
  const reword = (verdict: Verdict): Verdict => ({
    ...verdict,
    issues: verdict.issues.map((issue) => ({ ...issue, message: word(issue.message, propertyAt(issue.path)) })),
  });
  return {
    hasPipe: side.hasPipe,
    outlines: side.outlines,
    ask: async (question) => (await side.ask(question)).map((answer) => answer.map(reword) as Answer),
  };
}
