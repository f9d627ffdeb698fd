import { isDeepStrictEqual } from 'node:util';
import type { Field, Rule } from '../../schema/document.js';
import { asTagged, type Value } from '../../schema/value.js';
import { differing, without, type Edit } from './edit.js';

const PART_WORDS: Record<string, string> = {
  args: 'arguments',
  test: 'function',
  server: 'deferral',
  turn: 'position',
  inherited: 'class',
};

/** A rule that went and one of its type that came are taken for one rule that changed. */
export function ruleEdits({ rules: oldRules }: Field, { rules, property }: Field, place: string): Edit[] {
  const added = without(rules, oldRules);
  const edit = (text: string, old?: Rule, now?: Rule): Edit => ({ kind: 'rule', place, text, property, old, now });
  const edits = without(oldRules, rules).map((rule) => {
    const index = added.findIndex(({ type }) => type === rule.type);
    const [successor] = index < 0 ? [] : added.splice(index, 1);
    if (!successor) return edit(`${label(rule)} was removed`, rule);
    if (label(rule) !== label(successor)) return edit(`${label(rule)} is now ${label(successor)}`, rule, successor);
    const parts = differing(rule, successor).map((part) => PART_WORDS[part] ?? part);
    return edit(`${rule.type} changed its ${parts.join(' and ')}`, rule, successor);
  });
  edits.push(...added.map((rule) => edit(`${label(rule)} was added`, undefined, rule)));
  if (edits.length > 0 || isDeepStrictEqual(oldRules, rules)) return edits;
  return [{ kind: 'wording', place, text: 'the order of the rules changed' }];
}

export function label({ type, args = [] }: Rule): string {
  // The second argument of `isEnum` lists the values of the first.
  const written = (type === 'isEnum' ? args.slice(-1) : args).map(printArgument).join();
  return written === '' || written.length > 60 ? type : `${type}(${written})`;
}

function printArgument(value: Value): string {
  const tag = asTagged(value);
  if (tag && '$regex' in tag) return `/${tag.$regex}/${tag.flags}`;
  if (tag && '$date' in tag) return tag.$date;
  return tag && '$undefined' in tag ? '' : JSON.stringify(value);
}
