import { inspect } from 'node:util';
import { encodeValue } from '../../lift/encode-value.js';
import type { ObjectUse } from '../../lift/index.js';
import { isOptional, registrationOf } from '../../peers/built-in.js';
import { constraintsOf, type ValidationMetadata } from '../../peers/validator-storage.js';
import { isCheckName } from '../../rules/names.js';
import type { Callback, Rule } from '../../schema/document.js';
import { RulecastError } from '../../schema/error.js';
import type { PropertyExporter } from '../property-exporter.js';
import { readBuiltIn } from './built-in.js';
import { readCustom } from './custom.js';
import { readNestedMessage } from './message.js';

/** The parts of a rule that depend on its kind. Each throws `NotPortable` where it cannot cross. */
export interface RuleReader {
  /** What deciding the rule takes, and wording it with the message function that has this use of its arguments. */
  verdict(wording: ObjectUse | undefined): Pick<Rule, 'args' | 'test'>;
  /** What a rule that stays on the server can still show, so that a client can implement it. */
  data(): Pick<Rule, 'args'>;
  message(): Rule['message'];
  async?: true;
}

/** The rules that one decorator stands for. Usually one, but a constraint class may be registered twice. */
export function readRules(metadata: ValidationMetadata, exporter: PropertyExporter): Rule[] {
  const { groups, always } = metadata;
  if (groups && !(Array.isArray(groups) && groups.every((group) => typeof group === 'string'))) {
    throw new RulecastError(
      `${exporter.owner.name}.${exporter.property}: "groups" is ${inspect(groups)}, which is not a list of strings. ` +
        'Give each group a string, and check that no circular import leaves one undefined.',
    );
  }
  const scope = {
    groups: groups?.length ? [...groups] : undefined,
    always: always === undefined ? always : Boolean(always),
  };
  return readUnscoped(metadata, exporter).map((rule) => Object.assign(rule, scope));
}

function readUnscoped(metadata: ValidationMetadata, exporter: PropertyExporter): Rule[] {
  const { type } = metadata;
  const each = metadata.each ? true : undefined;
  if (type === 'whitelistValidation' || type === 'promiseValidation') return [{ type }];
  if (type === 'conditionalValidation') return [readCondition(metadata, exporter)];
  if (type === 'nestedValidation') {
    const reader = { verdict: () => ({}), data: () => ({}), message: () => readNestedMessage(metadata, exporter) };
    // The server ignores a nested rule's own `validateIf`.
    return [assemble({ type, each }, { ...metadata, validateIf: undefined }, exporter, reader)];
  }

  const constraints = constraintsOf(metadata);
  if (constraints.length === 0) return [unregistered(metadata, exporter)];
  return constraints.map((constraint) => {
    const name = constraint.name || type;
    const { validator, isBuiltIn } = registrationOf(constraint.target, name);
    // One from a later class-validator than the rule table knows is lifted like a project's own.
    return validator && isBuiltIn && isCheckName(name)
      ? assemble({ type: name, each }, metadata, exporter, readBuiltIn(name, validator, metadata, exporter))
      : assemble(
          { type: name, custom: true, each },
          metadata,
          exporter,
          readCustom(constraint, validator, metadata, exporter),
        );
  });
}

function readCondition(metadata: ValidationMetadata, exporter: PropertyExporter): Rule {
  const { type, constraints: [test] = [] } = metadata;
  if (isOptional(metadata)) {
    exporter.placements.push({ type: 'isOptional', captured: [] });
    return { type: 'isOptional' };
  }
  const callback = exporter.callback(type, test);
  return 'lifted' in callback
    ? { type, test: callback.lifted }
    : { type, server: true, withheld: exporter.placements.at(-1)?.withheld };
}

/** It still whitelists the property and replaces inherited rules, as `@Allow` would if it were a rule. */
function unregistered({ constraintCls }: ValidationMetadata, exporter: PropertyExporter): Rule {
  const name = constraintCls?.name || 'customValidation';
  exporter.warn(
    'unregistered-constraint',
    `${name} is not registered, so the server never runs it.`,
    'Add @ValidatorConstraint() to the class.',
  );
  return { type: name, custom: true, test: exporter.lift(() => true) };
}

/** Carries across as much of a rule as can go, part by part, and reports what stayed. */
function assemble(head: Rule, metadata: ValidationMetadata, exporter: PropertyExporter, reader: RuleReader): Rule {
  if (exporter.withholds(head.type)) return { ...head, server: true, withheld: true, async: reader.async };

  const attempt = <T>(part: string, carry: () => T) => exporter.attempt(head.type, part, carry);
  const context = () => {
    exporter.requireConstant([metadata.context]);
    return metadata.context ? encodeValue({ ...metadata.context }) : undefined;
  };
  const worded = attempt('message', () => reader.message());
  const lifted = typeof worded.value === 'object' && 'lifted' in worded.value ? worded.value.lifted : undefined;
  const wording = lifted ? exporter.document.run.lifter.useOf(lifted) : undefined;
  const verdict = attempt('verdict', () => Object.assign(reader.verdict(wording), { context: context() }));
  const body = verdict.value ?? attempt('data', () => ({ ...reader.data(), context: context() })).value;
  // Without the arguments, a message could not be filled in.
  const message = body && worded;
  const { validateIf } = metadata;
  const condition = validateIf && attempt<Callback>('validateIf', () => ({ lifted: exporter.lift(validateIf) }));

  exporter.placements.push({
    type: head.type,
    reason:
      verdict.reason ??
      (condition?.reason && `has a validateIf that ${condition.reason}`) ??
      (message?.reason && `has a message that ${message.reason}`),
    captured: verdict.captured.concat(message?.captured ?? [], condition?.captured ?? []),
  });
  // V8 gives each object that starts with a spread a shape of its own, which slows down whatever reads rules.
  return Object.assign(head, body, {
    message: message?.reason ? { server: true } : message?.value,
    validateIf: condition && (condition.value ?? { server: true }),
    ...(verdict.reason !== undefined && { server: true, async: reader.async }),
  });
}
