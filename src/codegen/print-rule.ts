import { libraryOf } from '../rules/names.js';
import { callOf } from '../rules/plan.js';
import type { Field, Rule } from '../schema/document.js';
import { asTagged, type Value } from '../schema/value.js';
import { camel, printValue, type ModuleContext } from './context.js';
import { printList } from './literals.js';

const isScalar = (value: Value) =>
  typeof value !== 'object' || value === null || '$undefined' in value || '$number' in value;

/** An argument, as a constant of the module unless it is a scalar or a function. */
function printHoisted(value: Value, { property }: Field, context: ModuleContext): string {
  const tag = asTagged(value) ?? {};
  if (isScalar(value) || '$function' in tag) return printValue(value, camel(property, 'argument'), context);
  const noun = '$regex' in tag ? 'pattern' : '$date' in tag ? 'limit' : Array.isArray(value) ? 'values' : 'options';
  return context.scope.constant(camel(property, noun), printValue(value, camel(property, 'argument'), context));
}

/** A call of a built-in rule's test on `subject`. */
export function printCheck(rule: Rule, subject: string, field: Field, context: ModuleContext): string {
  const { check, args } = callOf(rule);
  // A test declares only the arguments that it reads, and the rest are there for the message.
  const read = check === 'isEnum' ? args.slice(0, 1) : args;
  return `${context.scope.runtime(check)}(${[subject, ...read.map((arg) => printHoisted(arg, field, context))].join(', ')})`;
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
