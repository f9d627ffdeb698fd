import { planField, type Builder } from '../forms/values/plan.js';
import type { FieldDescription } from '../runtime/description.js';
import { humanise } from '../runtime/translate.js';
import { contextOf, printPipeline, type ModuleContext } from './context.js';
import type { DescribedFields } from './described-fields.js';
import { printData, printList, printObject, PURE, quote } from './literals.js';
import type { ModelModule } from './modules/model-modules.js';
import { ModuleScope } from './modules/module-scope.js';
import type { Output } from './modules/output.js';

/**
 * Adds `Signup.form.ts`. It stands apart from the validator, since Turbopack keeps all that a module imports, and
 * bundlers give every page that imports a module all that the app uses of it.
 */
export function addFormModule(own: ModelModule, described: DescribedFields, output: Output): void {
  const scope = new ModuleScope(own.formModule, output);
  scope.reserve([own.exports.form, own.exports.reader]);
  const context = contextOf(own, scope);
  const code = [printReader(described, context), own.isRoot ? printForm(context) : ''];
  output.add(scope, true, () => code);
}

const readOf = ({ scope }: ModuleContext) => scope.importFrom('rulecast/form-runtime', '*', 'read');

/** `signupForm`: the model's `validate` with its reader. */
function printForm(context: ModuleContext): string {
  const pipeline = printPipeline(context);
  const read = readOf(context);
  const [form, type, reader] = (['form', 'type', 'reader'] as const).map((kind) =>
    context.exportOf(context.model.name, kind),
  );
  const validate = printList(`${PURE} ${context.scope.runtime('validateWith')}<${type}>(`, pipeline, ')');
  const call = printList(`${PURE} ${read}.form(`, [printObject([['validate', validate]]), reader!], ')');
  return `export const ${form}: ${read}.Form<${type}> = ${call};`;
}

/** The reader of one model's own fields. It only names those of nested models, and not before it is run. */
function printReader(described: DescribedFields, context: ModuleContext): string {
  const { model, scope, exportOf } = context;
  const read = readOf(context);
  const byName = (fields: FieldDescription[]) => new Map(fields.map((field) => [field.name, field]));
  const usual = byName(described.usual);
  const inGroups = described.byGroup.map(([group, fields]) => ({ group, fields: byName(fields) }));
  const inOthers = byName(described.inOtherGroups);

  let parameter = '';
  function printGrouped(name: string): string {
    const print = (field: FieldDescription | undefined) => (field ? printField(field, context) : 'undefined');
    if (inGroups.length === 0) return print(usual.get(name));
    const [code, other] = [print(usual.get(name)), print(inOthers.get(name))];
    const cases = inGroups.flatMap(({ group, fields }) =>
      fields.has(name) ? { group, field: fields.get(name)! } : [],
    );
    if (other === code && cases.every(({ field }) => print(field) === code)) return code;
    // Under several groups, an `@IsOptional` of any of them counts.
    cases.sort((a, b) => Number(a.field.required ?? 0) - Number(b.field.required ?? 0));
    const pairs = cases.map(({ group, field }) => printList('[', [quote(group), print(field)], ']'));
    parameter ||= scope.local('options', new Set());
    const args = [parameter, code, printList('[', pairs, ']'), ...(inOthers.has(name) ? [other] : [])];
    return printList(`${read}.byGroup(`, args, ')');
  }

  const names = new Set([usual, ...inGroups.map(({ fields }) => fields)].flatMap((fields) => [...fields.keys()]));
  const table = printObject(Array.from(names, (name) => [name, printGrouped(name)]));
  const call = `${read}.object((${parameter}) => (${table}))`;
  return `export const ${exportOf(model.name, 'reader')}: ${read}.Reader = ${PURE} ${call};`;
}

function printField(field: FieldDescription, context: ModuleContext): string {
  const read = readOf(context);
  const builder: Builder<string> = {
    reader: (name, ...args) => (args.length > 0 ? printList(`${read}.${name}(`, args, ')') : `${read}.${name}`),
    model: (name) => context.exportOf(name, 'reader'),
    data: printData,
    list: (items) => printList('[', items, ']'),
  };
  const { reader, facts } = planField(field, builder);
  const members = (Object.keys(facts) as (keyof typeof facts)[])
    .filter((key) => facts[key] && (key !== 'label' || facts.label !== humanise(field.name)))
    .map((key) => `${key}: ${printData(facts[key]!)}`);
  return members.length > 0 ? printList('{', [`...${reader}`, ...members], '}') : reader;
}
