import { generate } from 'rulecast';
import { describeFailure } from '../../src/generate/failure.js';
import { model, project } from '../support/project.js';

const ERROR = String.raw`new Error('Incomplete:\n- REGION is not set', { cause: new Error('no .env') })`;
const WHOLE = ['Incomplete:\n- REGION is not set', 'no .env'];
const config = (source) => ({ 'rulecast.config.ts': source, 'a.ts': model('A') });

test.concurrent.each([
  [
    'a getter of the config',
    config(`export default { get models() { throw ${ERROR}; } };`),
    ['rulecast.config.ts', ...WHOLE],
  ],
  ['a config that rejects', config(`export default Promise.reject(${ERROR});`), ['rulecast.config.ts', ...WHOLE]],
  ['a rejection with null', config('export default Promise.reject(null);'), ['threw', 'null']],
  ['a rejection with data', config(`export default Promise.reject({ code: 'E_REGION' });`), ['E_REGION']],
  [
    'a getter among the exports',
    {
      'rulecast.config.json': { models: 'a.ts' },
      'a.ts': `${model('A')} Object.defineProperty(exports, 'b', { enumerable: true, get() { throw ${ERROR}; } });`,
    },
    ['a.ts', ...WHOLE],
  ],
])('%s is reported whole and with no stack, by the command and by generate()', async (_, files, parts) => {
  const app = project(files);
  const { status, stdout, stderr } = await app.run('generate', '--json');
  const { error } = JSON.parse(stdout);
  expect([status, stderr]).toEqual([1, `error  ${error}\n`]);
  for (const part of parts) expect(error).toContain(part);
  expect(error).not.toMatch(/^ +at /m);
  await expect(generate({ cwd: app.path('') })).rejects.toMatchObject({ name: 'RulecastError', message: error });
});

test("a full stack is put in words, and only Rulecast's own fault keeps its stack", () => {
  const stack = '\n    at read (/app/node_modules/rulecast/dist/read.js:1:2)';
  const failure = (error) => describeFailure(Object.assign(error, { stack: String(error) + stack }));
  expect(failure(new RangeError('Maximum call stack size exceeded'))).toMatch(/^[^\n]+ too deep [^\n]+$/);
  expect(failure(new TypeError('x is undefined'))).toMatch(
    /Please report this.*\nTypeError: x is undefined\n +at read/,
  );
});
