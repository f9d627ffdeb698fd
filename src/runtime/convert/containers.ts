// Objects that are no instance of a model, under any of the server's options.
import { assign } from '../instance.js';
import type { Fields, Run } from '../run.js';
import { undecided } from '../undecided.js';
import { convert, hasKeys, isSent, type Target } from './convert.js';
import { keysOf } from './source.js';

function copyInto(create: () => object, isDeclared = true): Target {
  return (source, run) => {
    if (!hasKeys(source)) return source;
    if (!isDeclared && Object.hasOwn(source, 'constructor') && source['constructor']) throw new TypeError();
    const { excludeAll, excludeExtraneousValues, skipUnsetFields } = run.settings;
    const target = create();
    if (excludeAll || (isDeclared && excludeExtraneousValues)) return target;
    for (const key of keysOf(run, source)) {
      const value = source[key];
      if (key in Object.getPrototypeOf(target) || !isSent(run, value)) continue;
      if (!(target instanceof Map)) copyUnknown(run, target as Fields, key, value);
      else if (value !== undefined || !skipUnsetFields) target.set(key, convert(run, key, value, toUntyped));
    }
    return target;
  };
}

/** The target of a value that has no type. */
export const toUntyped: Target = /* @__PURE__ */ copyInto(() => ({}), false);
export const toObject: Target = /* @__PURE__ */ copyInto(() => ({}));
export const toArray: Target = /* @__PURE__ */ copyInto(() => []);
export const toSet: Target = /* @__PURE__ */ copyInto(() => new Set());
export const toMap: Target = /* @__PURE__ */ copyInto(() => new Map());

/** A class that only the server has. */
export const toOpaque: Target = (value) => (hasKeys(value) ? undecided() : value);

/** A class whose constructor throws when the server calls it. */
export const toThrowing: Target = (value) => {
  if (hasKeys(value)) throw new TypeError();
  return value;
};

/** `copyKey`, under any of the server's options. */
export function copyUnknown(run: Run, target: Fields, key: string, value: unknown): void {
  if (!(key in {})) assign(run, target, key, convert(run, key, value, toUntyped));
}
