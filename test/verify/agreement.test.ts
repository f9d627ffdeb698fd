import { breachOf } from '../../src/verify/agreement.js';

const issue = (path, message = 'wrong') => ({ path: path.split('.'), type: 'isInt', message });
const verdict = (issues, ...deferred) => ({ issues, deferred: deferred.map((path) => issue(path)) });
const throws = { issues: [], deferred: [], threw: 'TypeError' };
const [a, b] = [issue('a'), issue('b')];

test.each([
  ['the same issues', verdict([a, b]), verdict([a, b])],
  ['an issue below a deferred path', verdict([issue('a.x'), b]), verdict([b], 'a')],
  ['a throw that the browser foresees', throws, verdict([{ ...a, type: 'exception' }])],
  ['a throw beside a deferred rule', throws, verdict([], 'a')],
])('the sides agree on %s', (_, server, browser) => {
  expect(breachOf(server, browser)).toBeUndefined();
});

test.each([
  ['a missing issue', verdict([a]), verdict([]), /misses/],
  ['an issue above a deferred path', verdict([a]), verdict([], 'a.x'), /misses/],
  [
    'an extra issue, even at a deferred path',
    verdict([]),
    verdict([a], 'a'),
    /reports an issue that the server does not/,
  ],
  ['another message', verdict([a]), verdict([issue('a', 'other')]), /reports an issue/],
  ['another order', verdict([a, b]), verdict([b, a]), /order/],
  ['a throw that the browser misses', throws, verdict([a]), /server throws/],
  ['a throw in the browser', throws, throws, /validator throws/],
])('they disagree on %s', (_, server, browser, breach) => {
  expect(breachOf(server, browser)).toMatch(breach);
});
