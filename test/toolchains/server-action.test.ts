// The code of docs/guides/nextjs.md, in a Next.js app that is built and started.
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportSchema } from 'rulecast';
import { Signup } from '../../examples/nest/src/signup.dto.js';
import { expectSoon, launch, open } from '../browser/browser.js';
import { field, fillIn, press } from '../browser/playground-page.js';
import { installed } from './installed.js';

const project = installed('next-action');
let url;

beforeAll(async () => {
  for (const file of ['package.json', 'tsconfig.json', 'app/layout.tsx'])
    cpSync(join(__dirname, 'projects/next', file), project.path(file));
  const guide = readFileSync(join(__dirname, '../../docs/guides/nextjs.md'), 'utf8');
  for (const [, name, code] of guide.matchAll(/^```tsx?\n\/\/ (\S+)\n(.*?)^```$/gms)) project.write(name, code);
  project.write(
    'app/accounts.ts',
    `import { serverIssues } from 'rulecast/forms';
    import { SignupFields, type Signup } from '@/generated';
    export const createAccount = async ({ email }: Signup) =>
      email === 'taken@example.com' ? serverIssues(SignupFields, { message: { email: ['Taken'] } }) : [];`,
  );
  mkdirSync(project.path('schemas'), { recursive: true });
  const schema = exportSchema(Signup, { validation: { whitelist: true, forbidNonWhitelisted: true } });
  project.write('schemas/Signup.schema.json', JSON.stringify(schema));
  project.run(['rulecast', 'generate', '--from', 'schemas']);
  project.run(['next', 'build']);
  project.write(
    'start.js',
    `const app = require('next')({ dir: __dirname });
    const server = require('node:http').createServer(app.getRequestHandler());
    app.prepare().then(() => server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:%d/', server.address().port)));`,
  );
  url = await launch([project.path('start.js')], { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' });
});

test.each([true, false])('a server action answers with issues, with JavaScript %s', async (javaScriptEnabled) => {
  const page = await open(url, { javaScriptEnabled });
  await page.waitForLoadState('networkidle');
  const messages = () => page.locator('output:not(:empty)').allTextContents();
  const signUp = async (email, password) => {
    await fillIn(page, { email, password });
    await press(page, 'Sign up');
  };
  await fillIn(page, { age: '30' });
  // It also breaks a @Matches, whose issue holds a RegExp.
  await signUp('al@example.com', 'short');
  await expectSoon(messages, ['Password must have at least 10 characters']);
  await expectSoon(() => field(page, 'password').inputValue(), '');
  expect(await field(page, 'age').inputValue()).toBe('30');

  await signUp('taken@example.com', 'long enough 1');
  await expectSoon(messages, ['Taken']);
  await expectSoon(() => field(page, 'password').inputValue(), '');
  await signUp('al@example.com', 'long enough 1');
  await page.getByRole('heading', { name: 'Welcome' }).waitFor();
});
