// Where following a live object begins: at each name that the source has for it.
import { isPlainObject } from '../../../schema/json.js';
import { isCollection } from '../../closure/known.js';
import { textOf } from '../../source/function-source.js';
import { descendantsOf } from '../../source/syntax.js';
import { classOf, type Holder } from '../holders.js';
import { WHOLE } from '../scripts/module-links.js';
import { runnerOf, runnerOfBody } from '../scripts/timing.js';
import { isClass, keyIn } from '../scripts/tree.js';
import { constructorOf } from './callees.js';
import { ITEM, live, under, type Held } from './held.js';
import { traceExport, traceImport } from './sharing.js';
import type { Flow } from './trail.js';

export function startAtHolder(flow: Flow, object: object, holder: Holder): void {
  const held = live(object);
  if (holder.kind === 'export') traceExport(flow, holder.name, held, holder.exporter);
  if (holder.kind === 'module') traceExport(flow, WHOLE, held, holder.exporter);
  if (holder.kind === 'private') startAtPrivateField(flow, held, holder.accessor);
  if (holder.kind !== 'variable') return;

  const { script, location } = flow.scripts.placeOf(holder.fn) ?? {};
  if (!script || !location) return;
  const { mentions, source } = script;
  // Live exports are holders in their own right.
  const isLinked = mentions.mayImport(holder.name) || (!source.exports?.() && mentions.mayExport(holder.name));
  if (!isLinked && mentions.onlyReads(holder.name, object)) return;
  const fn = script.callableAt(location);
  const variable = fn && script.tree.variableAround(fn, holder.name);
  if (!variable || !flow.isNew(variable, held)) return;
  flow.variable(variable, { script, held, isPast: true });
  const imported = variable.identifiers[0] && script.importAt(variable.identifiers[0]);
  if (imported) traceImport(flow, imported, held, script);
}

function startAtPrivateField(flow: Flow, held: Held, accessor: object): void {
  const { script, location } = flow.scripts.placeOf(accessor) ?? {};
  const fn = location && script?.callableAt(location);
  const field = fn && descendantsOf(fn).find((node) => node.type === 'ReturnStatement')?.argument;
  if (!script || !field) return;
  if (field.type !== 'CallExpression') return flow.field(keyIn(field)!, { script, held, isPast: false }, field);
  // For an older target, the field is a WeakMap of values, or of descriptors.
  const map = script.tree.variableOf(field.arguments[1]!);
  for (const entry of [held, under('value', held)]) {
    if (map) flow.variable(map, { script, held: under(ITEM, entry), isPast: true });
  }
}

/** An object is the `this` of its own methods and of those of its classes. */
export function startAtThis(flow: Flow, object: object): void {
  const held = live(object);
  for (const method of methodsOf(object)) {
    const isOwnClass = method === object;
    const place = (isOwnClass || /\bthis\b/.test(textOf(method))) && flow.scripts.placeOf(method);
    const node = place && place.script.callableAt(place.location);
    if (!place || !node) continue;
    const { script } = place;
    const { tree } = script;
    const type = isClass(node) ? node : textOf(method).startsWith('class') ? tree.around(node, isClass) : undefined;
    // Inside itself, a class has a variable of its own.
    const inner = isOwnClass && type?.id && tree.variableAround(type, type.id.name);
    if (inner) flow.variable(inner, { script, held, isPast: true });

    const fields = type?.body.body.filter((part) => part.type !== 'MethodDefinition') ?? [];
    const isStatic = (part: (typeof fields)[number]) => part.type === 'StaticBlock' || part.static;
    const parts = !type
      ? isOwnClass
        ? []
        : [node]
      : [
          ...fields.filter((part) => isStatic(part) === isOwnClass),
          ...(isOwnClass ? [] : [constructorOf(type) ?? type]),
        ];
    const isConstructor = type !== undefined || method === classOf(Object.getPrototypeOf(object) ?? {});
    for (const part of parts) {
      for (const use of tree.thisIn(part)) {
        const isPast = isConstructor && runnerOf(tree, use) === runnerOfBody(tree, part);
        flow.expression(use, { script, held, isPast });
      }
    }
  }
}

/** The server has an instance of its own of a constraint class, which code that names the class may be given. */
export function startAtInstance(flow: Flow, instance: object, key: string): void {
  const type = isPlainObject(instance) ? undefined : (classOf(Object.getPrototypeOf(instance)) as Function | undefined);
  for (const script of flow.scripts.mentioning(type?.name ?? '')) {
    if (!script.text.includes(`.${key}`)) continue;
    for (const node of script.tree.withKey(key)) {
      if (node.type !== 'MemberExpression' || node.object.type === 'ThisExpression') continue;
      flow.expression(node.object, { script, held: live(instance), isPast: false });
    }
  }
}

/** The functions that are called with an object as `this`. A class is one of its own, for its static fields. */
function methodsOf(object: object): object[] {
  const methods: object[] = typeof object === 'function' ? [object] : [];
  const isOwn = (holder: object | null): holder is object =>
    holder !== null && !Object.hasOwn(holder, '__defineGetter__') && !Object.hasOwn(holder, 'apply');
  if (isCollection(object)) return methods;
  for (let holder: object | null = object; isOwn(holder); holder = Object.getPrototypeOf(holder)) {
    for (const [key, { value, get, set }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      // In any class but the object's own, `this` is another object.
      const isMethod = (fn: unknown): fn is Function =>
        typeof fn === 'function' &&
        (key === 'constructor' || !(textOf(fn).startsWith('class') || /^[A-Z]/.test(fn.name)));
      methods.push(...[value, get, set].filter(isMethod));
    }
  }
  return methods;
}
