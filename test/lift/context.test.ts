import { transformSync as swc } from '@swc/core';
import { buildMessage, isEmail } from 'class-validator';
import { transformSync as esbuild } from 'esbuild';
import { runInThisContext } from 'node:vm';
import { toFunction } from '../../src/expression/evaluate.js';
import { constantText } from '../../src/expression/inspect.js';
import { isAsync, Lifter } from '../../src/lift/index.js';
import { NotPortable } from '../../src/lift/not-portable.js';
import * as checks from '../../src/rules/checks/index.js';

const lifter = new Lifter();
const crossed = (fn, context?) => toFunction(lifter.lift(fn, context), (name) => Reflect.get(checks, name));
const contextOf = (self) => ({ self: () => self, selfPrototype: Object.getPrototypeOf(self) });

describe('this', () => {
  class Rule {
    users;
    calls = 0;
    max = 2;
    mailer = new (class Mailer {})();
    arrow = (value) => value <= this.max;

    pure(value) {
      return this.double(value);
    }
    double(value) {
      return value * 2;
    }
    injected(value) {
      return this.users.has(value);
    }
    service(value) {
      return this.mailer.send(value);
    }
    counting() {
      return ++this.calls;
    }
    counted() {
      return this.calls;
    }
  }

  test('is not constructed for a method', () => {
    const self = () => {
      throw new NotPortable('takes services');
    };
    expect(crossed(Rule.prototype.pure, { self, selfPrototype: Rule.prototype })(2)).toBe(4);
    expect(() => lifter.lift(Rule.prototype.injected, { self, selfPrototype: Rule.prototype })).toThrow(
      'takes services',
    );
  });

  test('is known in a field that holds an arrow function', () => {
    const rule = new Rule();
    expect([2, 3].map(crossed(rule.arrow, contextOf(rule)))).toEqual([true, false]);
    expect(() => lifter.lift(rule.arrow, contextOf(new Rule()))).toThrow('uses this where its value cannot be known');
  });

  test('may be an object literal', () => {
    const validator = {
      max: 2,
      validate(value) {
        return value <= this.max;
      },
    };
    expect([2, 3].map(crossed(validator.validate, { self: () => validator }))).toEqual([true, false]);
  });

  test.each([
    ['injected', 'uses the injected service this.users'],
    ['service', 'uses the injected service this.mailer'],
    ['counting', 'changes this, which outlives the call'],
    ['counted', 'reads the mutable variable this.calls'],
  ])('defers %s', (method, reason) => {
    expect(() => lifter.lift(Rule.prototype[method], contextOf(new Rule()))).toThrow(reason);
  });
});

test('bound parameters leave the signature', () => {
  const tree = lifter.lift((prefix, args) => `${prefix}${args.property}`, { bound: ['each '] });
  expect(toFunction(tree, () => Boolean)({ property: 'tags' })).toBe('each tags');
});

test("class-validator's own buildMessage crosses as it is", () => {
  const message = buildMessage((prefix) => `${prefix}$property is odd`, { each: true });
  expect(crossed(message)({})).toBe('each value in $property is odd');
  expect(constantText(lifter.lift((prefix) => `${prefix}odd`, { bound: [''] }))).toBe('odd');
});

test('a check or a global may be the function itself', () => {
  expect(['a@b.co', 'a'].map((value) => crossed(isEmail)(value))).toEqual([true, false]);
  expect(crossed(Number)('2')).toBe(2);
});

test('a function that shares only its name with a check is a helper', () => {
  const isUUID = (value) => value === 'mine';
  expect(crossed((value) => isUUID(value))('mine')).toBe(true);
});

test("a coverage tool's counters are left out", () => {
  const counted = runInThisContext(
    '(value) => { cov_1a().f[0]++; cov_1a().s[1]++; return value ? (cov_1a().b[0][0]++, 1) : (cov_1a().b[0][1]++, 2); }',
  );
  expect([true, false].map(crossed(counted))).toEqual([1, 2]);
});

describe('isAsync', () => {
  const source =
    'class A { async slow(v) { await v; } quick(v) { v.map(async () => {}); return true; } } result = [A.prototype.slow, async () => 1, A.prototype.quick];';
  const tsc =
    'result = [function (v) { return __awaiter(this, void 0, void 0, function* () {}); }, () => tslib_1.__awaiter(void 0), () => { __awaiter(); return 1; }];';

  test.each([
    ['native code', source],
    ['tsc', tsc],
    ['swc', swc(source, { jsc: { target: 'es2016' } }).code],
    ['esbuild', esbuild(source, { target: 'es2016' }).code],
  ])('knows the output of %s', (_, code) => {
    const functions = runInThisContext(`(() => { let result; ${code}; return result; })()`);
    expect(functions.map(isAsync)).toEqual([true, true, false]);
  });
});
