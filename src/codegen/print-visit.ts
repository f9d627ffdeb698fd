// The function that takes one object of the input through the server's pipeline.
import { mayAccept } from '../keywords/presence.js';
import { keywordsOf } from '../keywords/value-schema.js';
import type { FieldPlan, ModelPlan } from '../rules/plan.js';
import type { Rule } from '../schema/document.js';
import { MAX_RULES, type CheckFunction } from './check/print-check.js';
import type { ModuleContext } from './context.js';
import { indent, printObject, quote } from './literals.js';

export function printVisit(plan: ModelPlan, check: CheckFunction, context: ModuleContext): string {
  const { model, scope, visited, exportOf } = context;
  const locals = new Set<string>();
  const local = (wanted: string) => scope.local(wanted, locals);
  const [input, run, skipsRules] = [local('input'), local('run'), local('skipsRules')];
  const fields = scope.runtimeType('Fields');

  function printConverting(): string[] {
    const made = local('instance');
    return [
      `const ${made} = ${exportOf(model.name, 'make')}(${input}, ${run}) as ${fields};`,
      `if (!${skipsRules}) ${check.name}(${made}, ${run});`,
    ];
  }

  // Where the rules have passed every key, there is nothing left to screen.
  function printAsItIs(nested: Map<string, string>): string[] {
    const [count, key] = [local('unseenKeys'), local('key')];
    const seen = plan.fields.filter((it) => rulesOf(it).some(seesAll));
    const optional = seen.filter((it) => mayAccept(undefined, rulesOf(it), undefined, context.document.validation));
    const visits = printObject(Array.from(nested, ([property, name]) => [property, exportOf(name, 'visit')]));
    const screen = `${scope.runtime('screen')}(${[run, input, ...(nested.size > 0 ? [visits] : [])].join(', ')});`;
    const applyRules = `if (!${skipsRules}) ${check.name}(${input}, ${run}${check.asksIfInput ? ', true' : ''});`;
    if (optional.length > MAX_RULES) return [applyRules, screen];
    return [
      applyRules,
      `let ${count} = ${optional.length - seen.length};`,
      ...optional.map(({ field }) => `if (${input}[${quote(field.property)}] !== undefined) ${count}--;`),
      // A shared loop would meet objects of every shape, and be slower. Linters warn of a variable that nothing reads.
      `for (const ${key} in ${input}) {\n  void ${key};\n  ${count}++;\n}`,
      `if (${count} || ${run}.issues.length || ${run}.groups) ${screen}`,
    ];
  }

  const body = (visited ? printAsItIs(visited) : printConverting()).join('\n');
  const parameters = `${input}: ${fields}, ${run}: ${scope.runtimeType('Run')}, ${skipsRules}?: boolean`;
  return `export function ${exportOf(model.name, 'visit')}(${parameters}): void {\n${indent(body)}\n}`;
}

const rulesOf = ({ conditions, presence, rules, nested }: FieldPlan) =>
  [...conditions, ...presence, ...rules, ...nested].filter(({ guard }) => !guard).map(({ rule }) => rule);

/** A rule that passes leaves no object inside the value unseen. */
function seesAll(rule: Rule): boolean {
  const { type, enum: choices } = keywordsOf(rule);
  return (
    rule.type === 'nestedValidation' || Boolean(choices ?? type?.every((name) => name !== 'array' && name !== 'object'))
  );
}
