import { descriptionOf, expectAccessible, expectComplaint, expectSoon, isFocused, launch, open } from './browser.js';
import { field, fillIn, press } from './playground-page.js';

let url;
beforeAll(async () => {
  url = await launch(['examples/app/start.js'], { PORT: '0' });
});

async function openFilled(email) {
  const posted = [];
  const page = await open(url);
  page.on('request', (request) => request.method() === 'POST' && posted.push(request.postDataJSON()));
  await fillIn(page, { 'Full name': 'Al', Email: email, Password: 'long enough 1' });
  await fillIn(page, { 'Repeat the password': 'long enough 1' });
  await field(page, 'I accept the terms').check();
  return { page, posted };
}

test("stops a body that the server would refuse, with the server's own messages", async () => {
  const { page, posted } = await openFilled('al@');
  await field(page, 'Account').selectOption('Company');
  await fillIn(page, { 'Repeat the password': 'other', 'VAT number': 'NL1' });
  await press(page, 'Create account');

  const body = { name: 'Al', email: 'al@', password: 'long enough 1', passwordAgain: 'other', acceptsTerms: true };
  const refusal = await page.request.post(`${url}api/signup`, { data: { ...body, kind: 'company', vatNumber: 'NL1' } });
  const messages = (await refusal.json()).errors.flatMap(({ constraints }) => Object.values(constraints));
  expect(messages).toHaveLength(3);
  await expectSoon(() => page.locator('form p:not(:empty)').allTextContents(), messages);
  expect(posted).toEqual([]);
  await expectAccessible(page);
});

test("puts the server's refusal on its field, and then signs up", async () => {
  expectComplaint(/status of 422/);
  const { page, posted } = await openFilled('taken@example.com');
  await press(page, 'Create account');
  await expectSoon(() => descriptionOf(field(page, 'Email')), 'this email already has an account');
  await expectSoon(() => isFocused(field(page, 'Email')), true);

  await fillIn(page, { Email: 'al@example.com' });
  await press(page, 'Create account');
  await page.getByRole('heading', { name: 'Welcome, Al' }).waitFor();
  // The blank referral code is left out, since the server refuses an empty one.
  expect(posted.at(-1)).toEqual({
    name: 'Al',
    email: 'al@example.com',
    password: 'long enough 1',
    passwordAgain: 'long enough 1',
    kind: 'personal',
    acceptsTerms: true,
  });
});

test('says so when the server does not answer', async () => {
  expectComplaint(/ERR_FAILED/);
  const { page } = await openFilled('al@example.com');
  await page.route('**/api/signup', (route) => route.abort());
  await press(page, 'Create account');
  await expectSoon(() => page.getByRole('alert').textContent(), 'The server did not answer. Try again.');
});
