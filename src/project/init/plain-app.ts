// A project that calls class-validator itself, as an Express app does.
import { shown } from '../../files/paths.js';
import { contains } from '../../loader/compiler/syntax.js';
import { changesFrom, differences, flattened } from '../app/options.js';
import { doubted } from '../app/pipe-warnings.js';
import { readOptions } from '../app/pipes.js';
import type { Evaluator } from '../app/source/evaluator.js';
import { exportName, NOTHING, spread, literal, type Site, type Value } from '../app/source/values.js';
import { globsFor } from './globs.js';
import { listed, worded } from './nest-app.js';
import { counted, joined, type Survey } from './survey.js';

const CALLS = {
  validation: { from: /^class-validator$/, name: /^validate(Sync|OrReject)?$/, at: 1 },
  transform: { from: /^class-transformer$/, name: /^plainTo(Instance|Class)$/, at: 2 },
};

export function surveyPlainApp(evaluator: Evaluator, root: string): Survey | undefined {
  const { app } = evaluator;
  const starters = app.containing(/\.listen\(/);
  // A class that checks the environment is no form.
  const ofEnvironment = app
    .containing(/\bvalidateSync\(/)
    .filter((file) => /\b(env|environment|config)\b/i.test(shown(file)));
  const all = app.containing(/\bclass\b[^]*@|@[^]*\bclass\b|\bextends\b/).filter((file) => holdsModel(evaluator, file));
  const files = all.filter((file) => !starters.includes(file) && !ofEnvironment.includes(file));
  const open = all
    .filter((file) => starters.includes(file))
    .map((file) => `${shown(file)} starts the server, so it is not loaded. Move its models to a file of their own.`);
  if (files.length === 0 && open.length === 0) return undefined;

  const declarative = app.containing(/^export (default )?(abstract |const )?(class|enum|interface|type|\*|\{)/m);
  const models = globsFor(
    files,
    root,
    (file) => declarative.includes(file) && !starters.includes(file) && !ofEnvironment.includes(file),
  );
  return joined([
    { config: { models }, found: [['models', `${models.join(', ')}: ${counted(files.length, 'file')}`]], open },
    ...(['validation', 'transform'] as const).map((part) => surveyCalls(evaluator, part, ofEnvironment)),
  ]);
}

/** Whether it exports a class that has, or inherits, a decorator from class-validator. */
function holdsModel(evaluator: Evaluator, file: string): boolean {
  const isRule = (value: Value): boolean =>
    value.kind === 'call' && (exportName(value.callee, CALLS.validation.from) !== undefined || value.args.some(isRule));
  return evaluator.app.nodesIn(file, 'ClassDeclaration').some(({ node, context }) => {
    if (![...context.scope.exported.values()].includes(node.id?.name ?? 'default')) return false;
    return evaluator.members
      .lineage({ kind: 'class', node, context })
      .some(
        (owner) =>
          contains(owner.node, 'Decorator') &&
          owner.node.body.body
            .flatMap((member) => ('decorators' in member ? member.decorators : []))
            .some(({ expression }) => isRule(evaluator.evaluate(expression, owner.context))),
      );
  });
}

/** The options that every call of `validate()`, or of `plainToInstance()`, passes. */
function surveyCalls(evaluator: Evaluator, part: keyof typeof CALLS, ignored: string[]): Survey {
  const { from, name, at } = CALLS[part];
  const sites = evaluator.app.find('CallExpression', part === 'validation' ? /class-validator/ : /\bplainTo/);
  const calls = sites.flatMap((site) => {
    if (
      ignored.includes(site.context.scope.file) ||
      !name.test(exportName(evaluator.evaluate(site.node.callee, site.context), from) ?? '')
    )
      return [];
    const given = evaluator.list(site.node.arguments, site.context)[at] ?? NOTHING;
    const [validation, transform] = part === 'validation' ? [given, NOTHING] : [NOTHING, given];
    return readOptions(evaluator, { validation: withOwnDefault(validation, site), transform }, site);
  });
  const [first] = calls;
  if (!first)
    return {
      config: {},
      found: [],
      open:
        part === 'validation'
          ? ['No call of validate() was found. If the server passes it options, copy them to "validation".']
          : [],
    };
  const label = part === 'validation' ? 'validate' : 'conversion';
  const base = flattened({});
  const rivals = calls.filter(({ options }) => differences(first.options, options).length > 0);
  return {
    config: changesFrom(base, first.options),
    found: [[label, `${first.place}: ${listed(first.options, base)}`]],
    open: [
      ...first.doubts.map((doubt) => worded(doubt, `"${doubted(doubt)}"`)),
      ...rivals.map(
        ({ place, options }) =>
          `${place} passes other options (${listed(options, base)}). Put them under "overrides" for its model.`,
      ),
    ],
  };
}

/** Unlike NestJS's pipe, class-validator forbids unknown values. */
function withOwnDefault(options: Value, site: Site): Value {
  return spread([{ kind: 'object', members: new Map([['forbidUnknownValues', literal(true)]]) }, options], site);
}
