import { libraryOf } from '../rules/names.js';
import type { Field, Rule } from '../schema/document.js';
import { asTagged, decodeData, type Value } from '../schema/value.js';
import { camel, printValue, type ModuleContext } from './context.js';
import { printData, printList, quote } from './literals.js';

const isScalar = (value: Value) =>
  typeof value !== 'object' || value === null || '$undefined' in value || '$number' in value;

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

/** An expression that is true where a built-in rule fails, and safe as an operand of `&&`. */
export function printFails(rule: Rule, subject: string, field: Field, context: ModuleContext): string {
  const [pattern = null] = rule.args ?? [];
  const tag = asTagged(pattern);
  // Where the pattern keeps no state, testing it on the spot is plainer and quicker than a call.
  if (rule.type === 'matches' && tag && '$regex' in tag && !/[gy]/.test(tag.flags)) {
    return `!(typeof ${subject} === "string" && ${printHoisted(pattern, field, context)}.test(${subject}))`;
  }
  return `!${printCheck(rule, subject, field, context)}`;
}

/** A rule's arguments, as its issues and its own functions get them. */
export function printArguments(rule: Rule, field: Field, context: ModuleContext): string | undefined {
  // The `validator` package writes its defaults into the options that a test is given, so issues get their own.
  const isShared = (arg: Value) =>
    !rule.custom && libraryOf(rule.type) === 'core' && (Array.isArray(arg) || asTagged(arg));
  const print = (arg: Value) =>
    isShared(arg) ? printHoisted(arg, field, context) : printValue(arg, camel(field.property, 'argument'), context);
  return rule.args && printList('[', rule.args.map(print), ']');
}

/**
 * A call that gives the default message of `@Length`. Its three wordings are declared once, as a function of the module.
 * `property` is code: the name, or the token for the runtime to fill in.
 */
export function printLengthMessage(
  rule: Rule,
  texts: string[],
  value: string,
  property: string,
  { scope }: ModuleContext,
): string {
  const tokens: Record<string, string> = { $property: '${property}', $constraint1: '${min}', $constraint2: '${max}' };
  const [short, long, range] = texts.map((text) => {
    const escaped = quote(text)
      .slice(1, -1)
      .replace(/`|\$(?=\{)/g, '\\$&');
    return `\`${escaped.replace(LENGTH_TOKENS, (token) => tokens[token]!)}\``;
  });
  const wording = `(value: unknown, property: string, min: unknown, max: unknown): string => {
  const fault = ${scope.runtime('lengthFault')}(value, min, max);
  if (fault === "short") return ${short};
  if (fault === "long") return ${long};
  return ${range};
}`;
  const limits = [0, 1].map((index) => (rule.args?.[index] === undefined ? 'undefined' : printData(rule.args[index])));
  return `${scope.constant(rule.each ? 'eachLengthMessage' : 'lengthMessage', wording)}(${[value, property, ...limits].join(', ')})`;
}

export const LENGTH_TOKENS = /\$(?:property|constraint[12])/g;

/** The check to call for a built-in rule. An enum is listed ahead, and not on every call. */
function callOf({ type, args = [] }: Rule): { check: string; args: Value[] } {
  if (type !== 'isEnum') return { check: type, args };
  const [entity = null, listed] = args;
  const values = Object.values(Object(decodeData(entity)) as object) as Value[];
  if (!values.every((value) => typeof value === 'string' || Number.isFinite(value)))
    return { check: type, args: [entity] };
  // The second argument is that very list, unless the enum is numeric.
  const isListed =
    Array.isArray(listed) && listed.length === values.length && values.every((value) => listed.includes(value));
  return { check: 'isIn', args: [isListed ? listed : values] };
}
