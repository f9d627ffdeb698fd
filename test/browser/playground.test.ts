// The playground of `rulecast serve`, on the example models.
import { readFileSync } from 'node:fs';
import { descriptionOf, expectAccessible, expectSoon, isFocused, launch, open } from './browser.js';
import { bodyOf, expectAgreement, field, fillIn, group, press, shownIssues, verdictOf } from './playground-page.js';

let url;
beforeAll(async () => {
  url = await launch(['dist/esm/cli/main.js', 'serve', '--port', '0']);
});

test('shows issues as you type, and only at fields that were touched', async () => {
  const page = await open(`${url}?model=Signup`);
  await expectAgreement(page);
  expect(await verdictOf(page)).toContainEqual(Array(2).fill('email isEmail email must be an email'));
  expect(await shownIssues(page)).toEqual([]);

  const password = field(page, 'Password');
  await password.pressSequentially('short');
  const message = 'password must be longer than or equal to 10 characters';
  expect(await page.locator('form [aria-live] p').allTextContents()).toEqual([message]);
  expect(await descriptionOf(password)).toContain(message);
  expect(await password.getAttribute('aria-invalid')).toBe('true');

  await expectAgreement(page);
  await page.keyboard.type(' no more 1');
  expect([await shownIssues(page), await password.getAttribute('aria-invalid')]).toEqual([[], 'false']);
});

test('Enter shows every issue and moves to the first, and Reset starts over', async () => {
  const page = await open(`${url}?model=Signup`);
  await field(page, 'Full name').fill('Al');
  await page.keyboard.press('Enter');
  expect(await shownIssues(page)).toContain('the terms must be accepted');
  expect(await isFocused(field(page, 'Email'))).toBe(true);

  await press(page, 'Reset');
  expect([await shownIssues(page), await field(page, 'Full name').inputValue()]).toEqual([[], '']);
});

test("says which rule waits for the server, and puts the server's verdict beside it", async () => {
  const page = await open(`${url}?model=Signup`);
  const email = field(page, 'Email');
  const waits = 'email emailIsFree Only the server can decide';
  await expectSoon(() => descriptionOf(email), 'emailIsFree waits for the server');

  await email.fill(' Taken@example.com');
  await expectAgreement(page);
  expect((await verdictOf(page))[0]).toEqual([waits, 'email emailIsFree this email already has an account']);
  await field(page, 'Full name').fill('Al');
  expect(await descriptionOf(email)).toBe('this email already has an account');

  await email.fill('free@example.com');
  await expectAgreement(page);
  expect((await verdictOf(page))[0]).toEqual([waits, 'email emailIsFree No issue']);
  expect(await descriptionOf(email)).toBe('emailIsFree passed on the server');
});

test('a conditional field comes and goes, and is sent only while it is shown', async () => {
  const page = await open(`${url}?model=Signup`);
  const vat = field(page, 'VAT number');
  await field(page, 'Personal').focus();
  expect(await vat.isVisible()).toBe(false);

  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Tab');
  await page.keyboard.type('NL1');
  expect(await vat.getAttribute('aria-required')).toBe('true');
  expect(await shownIssues(page)).toEqual(['a company needs a VAT number, such as NL123456789B01']);
  expect(await bodyOf(page)).toMatchObject({ kind: 'company', vatNumber: 'NL1' });

  await field(page, 'Personal').check();
  expect(await vat.isVisible()).toBe(false);
  expect(await bodyOf(page)).not.toHaveProperty('vatNumber');
});

test('fills in lists, nested objects, enums and a discriminated union', async () => {
  const page = await open(`${url}?model=Checkout`);
  await fillIn(group(page, 'Item 1'), { SKU: 'TEA-0001' });
  await press(page, 'Add item to Lines');
  await page.keyboard.type('TEA-0002');
  await fillIn(group(page, 'Item 2'), { Quantity: '100' });
  await expectAgreement(page);
  expect(await verdictOf(page)).toContainEqual(
    Array(2).fill('lines[1].quantity max quantity must not be greater than 99'),
  );

  await press(page, 'Remove item 1 of Lines');
  expect(await isFocused(page.getByRole('button', { name: 'Add item to Lines' }))).toBe(true);
  expect(await descriptionOf(field(group(page, 'Item 1'), 'Quantity'))).toBe('quantity must not be greater than 99');

  await fillIn(page, { Quantity: '3', 'Street and number': 'Dam 1', Postcode: '1012 JS', City: 'Amsterdam' });
  await field(page, 'Shipping').selectOption('Express');
  await field(page, 'Card').check();
  await fillIn(page, { 'Country code': 'NL', 'Card number': '4111' });
  await field(page, 'Transfer').check();
  await fillIn(page, { IBAN: 'NL91ABNA0417164300' });
  await expectAgreement(page);
  expect(await verdictOf(page)).toEqual([]);
  expect(await bodyOf(page)).toEqual({
    lines: [{ sku: 'TEA-0002', quantity: 3 }],
    shipping: 'express',
    address: { street: 'Dam 1', postcode: '1012 JS', city: 'Amsterdam', country: 'NL' },
    payment: { method: 'transfer', iban: 'NL91ABNA0417164300' },
  });

  await field(page, 'Card').check();
  expect(await field(page, 'Card number').inputValue()).toBe('4111');
});

test("starts from defaults, reads dates in the visitor's zone and does not guess at a number", async () => {
  const page = await open(url);
  await fillIn(page, { Opens: '2031-03-04T09:00', Closes: '2031-03-04T08:00' });
  expect(await bodyOf(page)).toMatchObject({
    points: 10,
    window: { opensAt: '2031-03-04T08:00:00.000Z', acceptsLateWork: false },
  });
  expect(await shownIssues(page)).toEqual(['closesAt must be after opensAt']);
  await expectAgreement(page);

  await fillIn(page, { Points: '1,234' });
  expect(await descriptionOf(field(page, 'Points'))).toContain('points');
  expect(await bodyOf(page)).toMatchObject({ points: '1,234' });
});

test('keeps the model and its groups in the URL, and what was typed across groups', async () => {
  const page = await open(url);
  await field(page, 'Model').selectOption('Profile');
  await field(page, 'Display name').fill('Al');
  await field(page, 'Design').check();
  expect(await field(page, 'Handle').count()).toBe(0);

  await field(page, 'create').press('Space');
  await field(page, 'Handle').waitFor();
  expect(await isFocused(field(page, 'create'))).toBe(true);
  expect(page.url()).toBe(`${url}?model=Profile&groups=create`);
  expect(await bodyOf(page)).toEqual({ handle: '', displayName: 'Al', interests: ['design'], isPublic: false });
  await expectAgreement(page);
  expect(await verdictOf(page)).toEqual([Array(2).fill(expect.stringContaining('handle matches'))]);

  await page.reload();
  await field(page, 'Handle').waitFor();
  expect(await field(page, 'create').isChecked()).toBe(true);
  await page.goBack();
  await field(page, 'Handle').waitFor({ state: 'detached' });
});

test.each([
  ['Signup', 'AccountKind.ts, refuseLength.helper.ts and sameAs.helper.ts'],
  ['Checkout', 'Address.ts, CardPayment.ts, Line.ts, Payment.ts, Shipping.ts and TransferPayment.ts'],
])('shows the schema and the code of %s as generate writes them, and names its imports', async (name, imports) => {
  const page = await open(`${url}?model=${name}`);
  const shown = () => page.getByRole('tabpanel').locator('pre').textContent();
  await page.getByRole('tab', { name: 'Body' }).press('ArrowRight');
  await expectSoon(shown, readFileSync(`schemas/${name}.schema.json`, 'utf8'));
  await page.keyboard.press('ArrowRight');
  await expectSoon(shown, readFileSync(`generated/${name}.ts`, 'utf8'));
  expect(await page.getByRole('tabpanel').locator('p').textContent()).toContain(`imports ${imports}, which`);
});

describe.each([
  ['light', { colorScheme: 'light' }],
  ['dark', { colorScheme: 'dark' }],
  ['narrow', { viewport: { width: 320, height: 640 } }],
])('on a %s screen', (_, options) => {
  test.each(['Signup', 'Checkout', 'Profile&groups=create'])('%s passes axe and fits', async (model) => {
    const page = await open(`${url}?model=${model}`, options);
    await press(page, 'Check all fields');
    await expectAgreement(page);
    await expectAccessible(page);
  });
});
