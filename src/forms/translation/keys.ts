import { constantText } from '../../expression/inspect.js';
import { readSchema } from '../../keywords/read.js';
import { messageOf } from '../../rules/plan.js';
import { stageOf } from '../../rules/stage.js';
import type { FieldDescription } from '../../runtime/description.js';
import type { Document, Rule } from '../../schema/document.js';
import { describeDocument } from '../describe/form.js';
import { innermost } from '../../runtime/form-description.js';
import { PROBLEMS } from '../values/reading.js';
import { reword } from './fields.js';

export interface MessageKeyOptions {
  /** Lists a key for each rule of each field. Default: only for rules with a message of their own. */
  perField?: boolean | undefined;
}

/**
 * Every key that a catalogue needs for these schemas, each with the text to translate. The text is empty where the
 * server computes or withholds it.
 */
export function messageKeys(schemas: unknown, { perField }: MessageKeyOptions = {}): Record<string, string> {
  const general = new Map<string, string>();
  const specific = new Map<string, string>();
  const add = (keys: Map<string, string>, key: string, text: string) => {
    if (!keys.get(key)) keys.set(key, text);
    return text;
  };

  for (const schema of [schemas].flat()) {
    const document = readSchema(schema, 'messageKeys');
    function visit(model: string, field: FieldDescription, key: string): void {
      const { fields } = document.models.find(({ name }) => name === model)!;
      const rules = fields.filter(({ wire }) => wire === field.name).flatMap((each) => each.rules);
      for (const rule of rules.filter(canFail)) {
        const isOwn = rule.message !== undefined && !rule.custom;
        add(general, rule.type, textOf(isOwn ? { ...rule, message: undefined } : rule, document));
        if (perField || isOwn) add(specific, `${key}.${rule.type}`, textOf(rule, document));
      }
      for (const problem of problemsOf(field)) add(general, problem, PROBLEMS[problem]);
    }
    const form = describeDocument(document);
    for (const each of [form, ...Object.values(form.byGroup ?? {})])
      reword(each, { word: (key, text) => add(specific, key, text), isDistinct, visit });
    for (const [type, text] of Object.entries(generalIssues(document))) add(general, type, text);
  }
  return Object.fromEntries([...[...general].sort(([a], [b]) => (a < b ? -1 : 1)), ...specific]);
}

/** From five levels down, a model that is reached in several ways is listed for the first of them. */
const isDistinct = (prefix: string) => prefix.split('.').length <= 5;

const canFail = (rule: Rule) => ['presence', 'check', 'nested'].includes(stageOf(rule));

function textOf(rule: Rule, document: Document): string {
  const message = messageOf(rule, document);
  if (typeof message === 'string') return message;
  if ('lifted' in message) return constantText(message.lifted) ?? '';
  return 'byLength' in message ? message.byLength[2] : '';
}

function problemsOf(field: FieldDescription): (keyof typeof PROBLEMS)[] {
  const { kind } = innermost(field);
  const cleared = field.fillsBlank || field.zeroed ? (['clearedValue'] as const) : [];
  if (kind === 'number' || kind === 'integer')
    return ['ambiguousValue', 'ambiguousNumber', 'inexactNumber', ...cleared];
  return kind === 'date' || kind === 'datetime'
    ? ['ambiguousValue', 'ambiguousDate', 'unreadableDate', 'invalidDate', ...cleared]
    : ['ambiguousValue', ...cleared];
}

/** The issues that no rule gives. */
function generalIssues({ validation }: Document): Record<string, string> {
  return {
    exception: 'the input cannot be processed',
    isObject: '$property must be an object',
    ...(validation.forbidNonWhitelisted && { whitelistValidation: 'property $property should not exist' }),
    ...(validation.forbidUnknownValues && { unknownValue: 'an unknown value was passed to the validate function' }),
  };
}
