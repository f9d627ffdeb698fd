// Reads controllers and resolvers: which parameter takes which class, through which pipes.
import type { MethodDefinition, Node } from 'oxc-parser';
import { annotationOf, nameOf } from '../../loader/compiler/syntax.js';
import { distinct } from '../../schema/group-by.js';
import { nestDecorators, type NestDecorator } from './decorators.js';
import { declaredType, placeOf, type DeclaredType } from './model-places.js';
import { pipesIn, type Pipe } from './pipes.js';
import type { Evaluator } from './source/evaluator.js';
import { NOTHING, stringsIn, type Context, type ValueOf } from './source/values.js';

/** Where a model arrives. */
export interface Route {
  /** Such as `POST /users/:id` or `Mutation addUser`, without the app's global prefix. */
  name: string;
  /** `args` are those of a GraphQL field. */
  source: 'body' | 'query' | 'args';
  /** The parameter, as `file:line:column`. */
  place: string;
}

export interface Parameter extends DeclaredType {
  route: Route;
  controller: string;
  /** In the order that they run. */
  pipes: Pipe[];
}

const SOURCES: Record<string, Route['source']> = { Body: 'body', Query: 'query', Args: 'args' };
const HTTP = /^(Get|Post|Put|Patch|Delete|Options|Head|Search|All|Sse)$/;
const GRAPHQL = /^(Query|Mutation|Subscription|ResolveField)$/;

/** The classes of a file that are controllers or resolvers. */
export function controllersIn(evaluator: Evaluator, file: string): ValueOf<'class'>[] {
  return evaluator.app
    .nodesIn(file, 'ClassDeclaration')
    .filter(({ node, context }) => nestDecorators(evaluator, node.decorators, context).some(isController))
    .map(({ node, context }) => ({ kind: 'class', node, context }));
}

export function parametersOf(evaluator: Evaluator, controller: ValueOf<'class'>, global: Pipe[]): Parameter[] {
  const lineage = evaluator.members.lineage(controller);
  const onClass = lineage.map(({ node, context }) => nestDecorators(evaluator, node.decorators, context));
  const prefix = pathOf(onClass.flat().find(isController));
  const shared = [...global, ...onClass.reverse().flatMap((decorators) => usedPipes(evaluator, decorators))];
  const methods = lineage.flatMap(({ node, context }) =>
    node.body.body
      .filter((member): member is MethodDefinition => member.type === 'MethodDefinition' && !!member.value.body)
      .map((method) => ({ method, context: { ...context, scope: context.scope.enter(node) } })),
  );

  return distinct(methods, ({ method }) => nameOf(method.key)).flatMap(({ method, context }) => {
    const taken = method.value.params.flatMap((node) => takenBy(evaluator, node, context) ?? []);
    const decorators = taken.length > 0 ? nestDecorators(evaluator, method.decorators, context) : [];
    const name = routeName(decorators, prefix, nameOf(method.key));
    if (name === undefined) return [];
    const outer = [...shared, ...usedPipes(evaluator, decorators)];
    return taken.flatMap(({ node, source, decorator }): Parameter[] => {
      const all = [...outer, ...pipesIn(evaluator, decorator.args, decorator.site)];
      const checking = all.filter(({ checksCustom }) => checksCustom || !decorator.picker);
      if (decorator.picker && checking.length === 0) return [];
      const type = annotationOf(node);
      const declared = type ? declaredType(evaluator, type, context) : {};
      // A pipe that is told no class lets an array or an interface pass.
      const pipes = checking.filter((pipe) => pipe.model ?? (declared.model && !pipe.isForItems));
      const told = pipes.find((pipe) => pipe.model)?.model;
      const { model, lost }: DeclaredType = told ? { model: placeOf(told) } : declared;
      const route = { name, source, place: evaluator.app.placeOf(decorator.at) };
      return model || lost ? [{ route, controller: controller.context.scope.file, model, lost, pipes }] : [];
    });
  });
}

/** The decorator by which a parameter takes what the client sent. */
function takenBy(evaluator: Evaluator, node: Node, context: Context) {
  const written = 'decorators' in node ? node.decorators : [];
  for (const decorator of nestDecorators(evaluator, written, context)) {
    const { name, picker } = decorator;
    const picked =
      picker?.kind === 'function' && /\.(body|query)\b(?!\s*[.?[])/.exec(evaluator.app.sourceOf(picker))?.[1];
    const source = picked ? (picked as Route['source']) : SOURCES[name];
    if (source) return { node, source, decorator: { ...decorator, at: { node: written![0]!, context } } };
  }
  return undefined;
}

const isController = ({ name }: NestDecorator) => name === 'Controller' || name === 'Resolver';

/** Decorators run from the bottom up, and each adds its pipes to the end. */
function usedPipes(evaluator: Evaluator, decorators: NestDecorator[]): Pipe[] {
  const using = decorators.filter(({ name }) => name === 'UsePipes').reverse();
  return using.flatMap(({ args, site }) => pipesIn(evaluator, args, site));
}

function routeName(decorators: NestDecorator[], prefix: string, method: string): string | undefined {
  const http = decorators.find(({ name }) => HTTP.test(name));
  if (http) return `${http.name.toUpperCase()} /${`${prefix}/${pathOf(http)}`.split('/').filter(Boolean).join('/')}`;
  const field = decorators.find(({ name }) => GRAPHQL.test(name));
  const given = field?.args.flatMap((arg) =>
    stringsIn(arg.kind === 'object' ? (arg.members.get('name') ?? NOTHING) : arg),
  );
  return field && `${field.name} ${given?.[0] ?? method}`;
}

function pathOf(decorator: NestDecorator | undefined): string {
  const [first = NOTHING] = decorator?.name === 'Resolver' ? [] : (decorator?.args ?? []);
  const path = first.kind === 'object' ? (first.members.get('path') ?? NOTHING) : first;
  return stringsIn(path)[0] ?? (path.kind === 'literal' ? '' : '...');
}
