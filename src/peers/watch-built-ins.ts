import { createRequire } from 'node:module';
import { callersOf } from '../files/callers.js';
import { isDecoratorFile } from '../lift/closure/origin.js';
import { registrations, type ValidatorObject } from './built-in.js';
import { lastDeclaredBy } from './validator-storage.js';

type Decorator = (prototype: object, property: string) => void;
type ValidateBy = (options: { validator: ValidatorObject }, ...rest: unknown[]) => Decorator;

const watched = new WeakSet<object>();

/**
 * Notes each built-in rule as it is registered, which is a hundred times cheaper than asking the inspector afterwards.
 * It wraps a function of class-validator's, so it is for a process that only loads models, and never for a server.
 */
export function watchBuiltIns(modelFile: string): void {
  let module: { ValidateBy: ValidateBy };
  try {
    module = createRequire(modelFile)('class-validator/cjs/decorator/common/ValidateBy.js') as typeof module;
  } catch {
    return;
  }
  if (watched.has(module)) return;
  watched.add(module);

  const { ValidateBy } = module;
  module.ValidateBy = function watching(options, ...rest) {
    const decorate = ValidateBy(options, ...rest);
    if (!isDecoratorFile(callersOf(watching, 1)[0])) return decorate;
    return (prototype, property) => {
      decorate(prototype, property);
      const constraintClass = typeof property === 'string' && lastDeclaredBy(prototype.constructor)?.constraintCls;
      if (constraintClass) registrations.set(constraintClass, { validator: options.validator, isBuiltIn: true });
    };
  };
}
