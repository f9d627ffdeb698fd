import { model, project } from '../../support/project.js';

const user = (head, condition = '(user) => user.age > limits.age') => ({
  'user.ts': `${head}\n${model('User', `@v.ValidateIf(${condition}) @v.IsEmail() email: string;`)}`,
});
const RAISE = 'function raise() { limits.age++; }';

async function reasonIn(files) {
  const { stdout } = await project(files).run('explain', '--models', 'user.ts', '--json');
  return JSON.parse(stdout).fields[0].placements.find(({ type }) => type === 'conditionalValidation').reason;
}

test.concurrent('a value that nothing changes crosses', async () => {
  const files = { ...user(`import { limits } from './limits';`), 'limits.ts': 'export const limits = { age: 1 };' };
  expect(await reasonIn(files)).toBeUndefined();
});

test.concurrent.each([
  ["the model's own file", user(`const limits = { age: 1 }; export ${RAISE}`)],
  [
    'another file',
    {
      ...user(`import { limits } from './limits'; import './admin';`),
      'limits.ts': 'export const limits = { age: 1 };',
      'admin.ts': `import { limits } from './limits'; export ${RAISE}`,
    },
  ],
  [
    'plain CommonJS',
    {
      ...user(`import { isAdult } from './age.cjs';`, 'isAdult'),
      'age.cjs': `const limits = { age: 1 }; ${RAISE}\nexports.isAdult = (user) => user.age > limits.age;`,
    },
  ],
  [
    'a file that Node loads',
    {
      ...user(
        `const state = require('node:module').createRequire(__filename)('./limits.cjs');`,
        '(user) => user.age > state.limits.age',
      ),
      'limits.cjs': `exports.__esModule = true; exports.limits = { age: 1 }; exports.raise = () => { exports.limits.age++; };`,
    },
  ],
  [
    'evaluated code',
    user(`const isAdult = eval('const limits = { age: 1 }; ${RAISE}; (user) => user.age > limits.age');`, 'isAdult'),
  ],
])('a value that %s changes stays on the server', async (_, files) => {
  expect(await reasonIn(files)).toMatch(/reads the mutable variable/);
});
