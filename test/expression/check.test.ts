import { checkFunction } from '../../src/expression/check.js';

const fn = (...statements) => ['fn', ['[]', 'a'], ['block', ...statements]];
const a = ['var', 'a'];
const nested = (wrap) => Array.from({ length: 50_000 }).reduce(wrap, 1);

test.each([
  [null, 'holds null where an operation belongs'],
  ['() => 1', 'holds "() => 1" where an operation belongs'],
  [fn(['eval', 'x']), 'uses the unknown or misplaced operation "eval"'],
  [fn(['constructor']), 'uses the unknown or misplaced operation "constructor"'],
  [fn(['!', ['return', 1]]), 'uses the unknown or misplaced operation "return"'],
  [fn(['+', 1]), 'gives "+" the wrong number of operands'],
  [fn(['var', 'window']), 'cannot use the unbound variable "window"'],
  [fn(['let', 'b', ['var', 'b']]), 'cannot use the unbound variable "b"'],
  [fn(['if', a, ['block', ['let', 'b']]], ['var', 'b']), 'cannot use the unbound variable "b"'],
  [fn(['let', 'a']), 'cannot use the variable name "a"'],
  [fn(['let', 'b = alert(1)']), 'cannot use the variable name "b = alert(1)"'],
  [fn(['get', a, '__proto__']), 'cannot use the member "__proto__"'],
  [fn(['let', ['{}', [':', 'constructor', 'b']], a]), 'cannot use the member "constructor"'],
  [fn(['builtin', 'Object.getPrototypeOf', a]), 'cannot use the global "Object.getPrototypeOf"'],
  [fn(['new', 'Function']), 'cannot use the class "Function"'],
  [fn(['check', 'undecided']), 'cannot use the check "undecided"'],
  [fn(['ref', 'gone']), 'refers to "gone", which it does not define'],
  [fn(['break']), 'uses "break" where it has no meaning'],
  [fn(['of', 'b', a, ['block', ['fn', ['[]'], ['block', ['continue']]]]]), 'uses "continue" where it has no meaning'],
  [['define', fn(), [':', 'helper', fn(['this'])]], 'uses "this" where it has no meaning'],
  [fn(['let', ['[]', ['...', 'b'], 'c'], a]), 'has a misplaced rest'],
  [fn(['value', { $function: fn() }]), 'malformed or unknown value "$function"'],
])('refuses %j', (tree, problem) => {
  expect(() => checkFunction(tree)).toThrow(problem);
});

test('refuses a tree or a value that is too deep, and a tree that is too large', () => {
  expect(() => checkFunction(fn(nested((inner) => ['!', inner])))).toThrow('is nested too deeply');
  expect(() => checkFunction(fn(['value', nested((inner) => [inner])]))).toThrow('is nested too deeply');
  expect(() => checkFunction(fn(['[]', ...Array(30_000).fill(1)]))).toThrow('is too large');
});
