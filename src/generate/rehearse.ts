import { generateModules } from '../codegen/index.js';
import { writeSchema } from '../keywords/write.js';
import type { Model, Rule } from '../schema/document.js';

const RULES: Record<string, Rule[]> = {
  name: [{ type: 'isString' }, { type: 'matches', args: [{ $regex: '^\\w+$', flags: '' }] }],
  age: [{ type: 'isOptional' }, { type: 'isInt' }, { type: 'min', args: [0] }],
  role: [{ type: 'isEnum', args: [{ Guest: 'guest' }, ['guest']] }],
  email: [{ type: 'conditionalValidation', test: ['fn', ['[]'], ['block', ['return', true]]] }, { type: 'isEmail' }],
  friend: [{ type: 'nestedValidation' }],
};

/** Generates a module that nobody reads. V8 compiles a function at its first call, and an idle thread has time for that. */
export async function rehearse(): Promise<void> {
  const model: Model = {
    name: 'User',
    className: 'User',
    fields: Object.entries(RULES).map(([key, rules]) => ({ key, wire: key, property: key, rules })),
    sequence: Object.keys(RULES),
    recipe: { conversions: [{ property: 'friend', type: { model: 'User' } }] },
  };
  const types = Object.values(RULES).flatMap((rules) => rules.map(({ type }) => type));
  const messages = Object.fromEntries(types.map((type) => [type, '$property is not valid']));
  await generateModules([writeSchema({ models: [model], validation: {}, transform: {}, messages })]);
}
