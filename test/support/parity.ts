import { fromSchema } from '../../src/client/index.js';
import { exportSchema } from '../../src/introspect/export.js';
import { generateValidator } from './generated.js';
import { askServer, overTheWire } from './oracle.js';

export const quietSchema = (Model, options = {}) => overTheWire(exportSchema(Model, { onWarning() {}, ...options }));

/** Both kinds of validator, made from a schema that has been through JSON. */
export async function validatorsOf(Model, options = {}) {
  const schema = quietSchema(Model, options);
  const libraries = Object.fromEntries((options.libraries ?? []).map((name) => [name, jest.requireActual(name)]));
  return { schema, generated: await generateValidator(schema, libraries), client: fromSchema(schema, { libraries }) };
}

function deepFreeze(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

const comparable = ({ args: _args, ...issue }) => issue;
const withoutFunctions = (result) =>
  JSON.stringify(result, (_, value) => (value instanceof RegExp ? String(value) : value));

/** The result, once both validators have given the same one and left a frozen input alone. */
export function expectSameResult({ generated, client }, input, options = undefined) {
  const sent = deepFreeze(overTheWire(input));
  const result = generated.validate(sent, options);
  expect(withoutFunctions(client.validate(sent, options))).toBe(withoutFunctions(result));
  expect(result.value).toBe(sent);
  expect(result.valid).toBe(result.issues.length === 0);
  return result;
}

/** The browser's verdict is the server's in path, type, message, context and order, and nothing is deferred. */
export function expectVerdict(result, server, input) {
  const issues = result.issues.map(comparable);
  const verdict = issues.length > 0 && issues.every(({ type }) => type === 'exception') ? 'throws' : issues;
  expect({ input, verdict, deferred: result.deferred }).toEqual({ input, verdict: server, deferred: [] });
}

/** The promise where something is deferred: no issue that the server lacks, and none missing unless it is covered. */
export function expectPromiseKept(result, server, input) {
  if (result.deferred.length === 0) return expectVerdict(result, server, input);
  // What the browser left to the server may be the very thing that throws.
  if (server === 'throws') return;
  const isCovered = ({ path }) =>
    result.deferred.some((entry) => entry.path.every((key, index) => path[index] === key));
  const issues = result.issues.map(comparable);
  expect({ input, issues: server }).toEqual({ input, issues: expect.arrayContaining(issues) });
  expect({ input, issues: issues.filter((issue) => !isCovered(issue)) }).toEqual({
    input,
    issues: server.filter((issue) => !isCovered(issue)),
  });
}

/** Compares both validators with the server on each input, and gives their results. */
export async function expectParity(Model, inputs, { groups, mayDefer, ...options } = {}) {
  const validators = await validatorsOf(Model, options);
  const results = [];
  for (const input of inputs) {
    const result = expectSameResult(validators, input, groups && { groups });
    (mayDefer ? expectPromiseKept : expectVerdict)(result, await askServer(Model, input, options, groups), input);
    results.push(result);
  }
  return results;
}

export const typesOf = (result) => result.issues.map(({ type }) => type);

/** A class with these decorators on each property, applied as a compiler applies them: the last one first. */
export function modelOf(properties, { name = 'Model', parent = Object } = {}) {
  const Model = parent === Object ? class {} : class extends parent {};
  Object.defineProperty(Model, 'name', { value: name });
  for (const [property, decorators] of Object.entries(properties)) {
    for (const decorate of decorators.toReversed()) decorate(Model.prototype, property);
  }
  return Model;
}
