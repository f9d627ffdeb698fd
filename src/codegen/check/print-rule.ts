import { libraryOf } from '../../rules/names.js';
import type { Field, Rule } from '../../schema/document.js';
import { isJsonPrimitive } from '../../schema/json.js';
import { asTagged, decodeData, type Value } from '../../schema/value.js';
import { printValue, type ModuleContext } from '../context.js';
import { camel, printData, printList } from '../literals.js';

const isScalar = (value: Value) =>
  typeof value !== 'object' || value === null || '$undefined' in value || '$number' in value;

const isShortList = (value: Value): value is Value[] =>
  Array.isArray(value) && value.length > 0 && value.length <= 4 && value.every(isJsonPrimitive);

const isEmptyOptions = (value: Value) => JSON.stringify(value) === '{}';

/** An argument, as a constant of the module unless it is a scalar or a function. */
function printHoisted(value: Value, { property }: Field, context: ModuleContext): string {
  const tag = asTagged(value) ?? {};
  if (isScalar(value) || '$function' in tag || Object.keys(value ?? {}).length === 0)
    return printValue(value, camel(property, 'argument'), context);
  const noun = '$regex' in tag ? 'pattern' : '$date' in tag ? 'limit' : Array.isArray(value) ? 'values' : 'options';
  return context.scope.constant(camel(property, noun), printValue(value, camel(property, 'argument'), context));
}

/** A call of a built-in rule's test on `subject`. */
export function printCheck(rule: Rule, subject: string, field: Field, context: ModuleContext): string {
  const { check, args } = callOf(rule);
  return `${context.scope.runtime(check)}(${[subject, ...args.map((arg) => printHoisted(arg, field, context))].join(', ')})`;
}

/** What stands in for a test that the plan leaves without its library. */
export const printWithoutLibrary = (subject: string, { scope }: ModuleContext): string =>
  `${subject} !== undefined && ${subject} !== null && ${scope.runtime('undecided')}()`;

/** An expression that is true where a built-in rule fails, and safe as an operand of `&&`. */
export function printFails(rule: Rule, subject: string, field: Field, context: ModuleContext): string {
  const { check, args } = callOf(rule);
  const [first = null] = args;
  const tag = asTagged(first);
  // Where JavaScript can say it in a few words, that is plainer, smaller and quicker than a call.
  if (check === 'isDefined') return `(${subject} === undefined || ${subject} === null)`;
  if (check === 'isString') return `typeof ${subject} !== "string"`;
  if (check === 'isBoolean') return `typeof ${subject} !== "boolean"`;
  if (check === 'isInt') return `!Number.isInteger(${subject})`;
  if (check === 'isNumber' && args.every(isEmptyOptions)) return `!Number.isFinite(${subject})`;
  if ((check === 'min' || check === 'max') && typeof first === 'number')
    return `!(typeof ${subject} === "number" && ${subject} ${check === 'min' ? '>=' : '<='} ${first})`;
  // A global or sticky pattern keeps state.
  if (check === 'matches' && tag && '$regex' in tag && !/[gy]/.test(tag.flags))
    return `!(typeof ${subject} === "string" && ${printHoisted(first, field, context)}.test(${subject}))`;
  // In a chain of `else if`, the compiler would refuse these after a rule that contradicts them.
  if (!context.document.validation.stopAtFirstError) {
    if (check === 'arrayNotEmpty') return `!(Array.isArray(${subject}) && ${subject}.length > 0)`;
    if (check === 'isIn' && isShortList(first))
      return first.map((choice) => `${subject} !== ${printData(choice)}`).join(' && ');
  }
  return `!${printCheck(rule, subject, field, context)}`;
}

/** A rule's arguments, as its issues and its own functions get them. */
export function printArguments(rule: Rule, field: Field, context: ModuleContext): string | undefined {
  // The `validator` package writes its defaults into the options that a test is given, so issues get their own.
  const isShared = (arg: Value) =>
    rule.custom || (libraryOf(rule.type) === 'core' && (Array.isArray(arg) || asTagged(arg)));
  const print = (arg: Value) =>
    isShared(arg) ? printHoisted(arg, field, context) : printValue(arg, camel(field.property, 'argument'), context);
  return rule.args && printList('[', rule.args.map(print), ']');
}

/** The check to call for a built-in rule. One serves all lengths, and an enum is listed ahead of time. */
function callOf({ type, args = [] }: Rule): { check: string; args: Value[] } {
  if (type === 'minLength' && args.length === 1) return { check: 'isLength', args };
  if (type === 'maxLength' && args.length === 1) return { check: 'isLength', args: [0, ...args] };
  if (type !== 'isEnum') return { check: type, args };
  const [entity = null, listed] = args;
  const values = Object.values(Object(decodeData(entity)) as object) as Value[];
  if (!values.every((value) => typeof value === 'string' || Number.isFinite(value)))
    return { check: type, args: [entity] };
  // The second argument is that very list, unless the enum is numeric.
  const members = new Set(Array.isArray(listed) ? listed : []);
  const isListed =
    Array.isArray(listed) && listed.length === values.length && values.every((value) => members.has(value));
  return { check: 'isIn', args: [isListed ? listed : values] };
}
