// What the playground does for the person who reads it.
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { HasMimeType, IsFile, MaxFileSize } from 'nestjs-form-data';
import { Field } from 'rulecast';
import { modelOf } from '../support/parity.js';
import { descriptionOf, expectAccessible, expectSoon, open } from './browser.js';
import { bodyOf, expectAgreement, field, fillIn, press, serve, shownIssues, verdictOf } from './playground-page.js';

class Account {
  @v.IsNotEmpty() @v.Matches(/\d/) password;
  @v.IsOptional() @v.IsStrongPassword() key;
  @Field({ widget: 'text' }) @v.IsOptional() @v.IsString() passwordHint;
  @v.IsInt() @v.Min(1) seats;
}

test('masks passwords in the form and in the body, and sends what was typed', async () => {
  const page = await open(await serve({ Account }));
  await fillIn(page, { Password: 'hunter2', Key: 'Tr0ub4dor&3', 'Password hint': 'a hunter', Seats: '1' });
  const types = ['Password', 'Key', 'Password hint'].map((label) => field(page, label).evaluate(({ type }) => type));
  expect(await Promise.all(types)).toEqual(['password', 'password', 'text']);
  expect(await bodyOf(page)).toEqual({ password: '••••••••', key: '••••••••', passwordHint: 'a hunter', seats: 1 });
  await expectAgreement(page);
  expect(await verdictOf(page)).toEqual([]);
});

test("shows a field's most useful issue in the chosen language, and compares the verdicts in the server's", async () => {
  const page = await open(await serve({ Account }));
  await fillIn(page, { Seats: 'two' });
  await press(page, 'Check all fields');
  expect(await shownIssues(page)).toEqual(['password should not be empty', 'seats must be an integer number']);

  await field(page, 'Messages').selectOption('Deutsch');
  expect(await shownIssues(page)).toEqual(['Password ist erforderlich', 'Seats muss eine ganze Zahl sein']);
  await expectAgreement(page);
  expect(await verdictOf(page)).toContainEqual(Array(2).fill('seats min seats must not be less than 1'));
  await expectAccessible(page);

  await page.reload();
  await fillIn(page, { Seats: '1,234' });
  expect(await page.locator('.issues [lang=de]').allTextContents()).toEqual(['Seats muss das Format 1234.5 haben']);
  await field(page, 'Messages').selectOption('As on the server');
  expect((await shownIssues(page))[0]).toMatch(/^seats .* like 1234.5/);
});

test('takes files, checks what it can of them, and compares the rest as the text that arrives', async () => {
  class Listing {
    @IsFile() @MaxFileSize(2000) @HasMimeType(['image/png']) photo;
    @Field({ widget: 'file' }) @v.IsOptional() @v.IsArray() papers;
    @Type(() => Number) @v.IsInt() rooms;
    @v.IsOptional() @v.IsInt() floor;
  }
  const file = (name, size) => ({ name, mimeType: 'image/png', buffer: Buffer.alloc(size) });
  const page = await open(`${await serve({ Listing })}?lang=en`);
  expect(await page.locator('form .heading').textContent()).toContain('multipart data');
  await fillIn(page, { Rooms: '3' });
  await press(page, 'Check all fields');
  expect(await shownIssues(page)).toEqual(['Photo is required']);
  await field(page, 'Photo').setInputFiles(file('big.png', 2001));
  expect(await shownIssues(page)).toEqual(['Photo must be at most 0.002 MB']);

  await field(page, 'Photo').setInputFiles(file('a.png', 1200));
  await field(page, 'Papers').setInputFiles([file('b.png', 1), file('c.png', 2)]);
  await fillIn(page, { Floor: '2' });
  expect(await bodyOf(page)).toMatchObject({
    photo: 'File: a.png, image/png, 1,200 bytes',
    papers: Array(2).fill(expect.stringContaining('.png')),
  });
  await expectAgreement(page);
  expect(await descriptionOf(field(page, 'Photo'))).toBe('HasMimeType waits for the server');
  const verdict = await verdictOf(page);
  expect(verdict).toContainEqual(['photo HasMimeType Only the server can decide', expect.stringMatching(/^Not asked/)]);
  expect(verdict).toContainEqual(Array(2).fill('floor isInt floor must be an integer number'));
  await expectAccessible(page);
});

test('counts the issues that are out of sight, and scrolls to them', async () => {
  const names = Array.from({ length: 12 }, (_, index) => `f${index}`);
  const Long = modelOf(Object.fromEntries(names.map((name) => [name, [v.IsNotEmpty()]])), { name: 'Long' });
  const page = await open(await serve({ Long }));
  const more = page.getByRole('button', { name: /^\d+ more below$/ });
  await more.waitFor();
  await expectAccessible(page);
  await expectSoon(
    async () => ((await more.isVisible()) ? more.dispatchEvent('click', {}, { timeout: 500 }).catch(() => {}) : 'gone'),
    'gone',
  );
  expect(
    await page.locator('.lines').evaluate((list) => list.scrollHeight - list.clientHeight - list.scrollTop),
  ).toBeLessThan(2);

  await page.locator('.lines').evaluate((list) => list.scrollTo(0, 0));
  await more.waitFor();
  await fillIn(page, Object.fromEntries(names.slice(1).map((name) => [name.toUpperCase(), 'x'])));
  await more.waitFor({ state: 'hidden' });
});

test("says how to turn on the server's verdict, and that option does it", async () => {
  const off = await open(await serve({ Account }, false));
  const option = await off.locator('.advice code').textContent();
  await expectAccessible(off);
  // oxlint-disable-next-line no-new-func -- stands in for pasting it into the config
  const { remote } = new Function(`return { ${option} }`)();
  expect(Object.keys(remote)).toEqual(['models', 'authorize']);
  const on = await open(await serve({ Account }, remote));
  await expectAgreement(on);
  expect(await on.locator('.advice').isVisible()).toBe(false);
});
