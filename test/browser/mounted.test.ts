// The playground in an app of the user's own, on models and servers that the examples lack.
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Field } from 'rulecast';
import { descriptionOf, expectAccessible, expectComplaint, expectSoon, isFocused, open } from './browser.js';
import {
  bodyOf,
  expectAgreement,
  expectStatus,
  field,
  fillIn,
  group,
  press,
  serve,
  shownIssues,
  verdictOf,
} from './playground-page.js';

class Owner {
  @v.MinLength(2) nick;
}

class Folder {
  @v.MinLength(1) title;
  @v.IsOptional() @v.ValidateNested() @Type(() => Owner) owner;
  @v.IsOptional() @v.IsArray() @v.ValidateNested({ each: true }) @Type(() => Folder) folders;
  @v.IsOptional() @v.ValidateNested({ each: true }) @Type(() => Owner) roles: Map<string, Owner>;
  @v.IsOptional() @v.IsArray() @v.IsInt({ each: true }) sizes;
  @v.IsOptional() @v.IsObject() extra;
  @v.IsOptional() @v.IsBoolean() isShared;
  @v.IsDateString() since = '2031-03-04';
  @Field({ readOnly: true }) @v.IsOptional() @v.IsString() id;
}

class Chain {
  @v.IsDefined() @v.ValidateNested() @Type(() => Chain) next;
}

class Note {
  @v.IsOptional() @v.MinLength(3) text;
}

class Fragile {
  @Transform(({ value }) => value.toFixed()) @v.IsOptional() @v.IsString() text;
}

const MARKUP = `</script></label>"'><img src=x onerror=alert(1)><b>&amp;`;

class Hostile {
  @Field({ title: `title${MARKUP}`, description: `help${MARKUP}`, placeholder: MARKUP })
  @v.MinLength(99, { message: `message${MARKUP}`, groups: [MARKUP] })
  [MARKUP] = MARKUP;

  @Field({ title: 'Pick' })
  @v.IsIn([MARKUP], { groups: [MARKUP] })
  pick;
}

test('renders optional objects, recursion, maps, lists of numbers and free JSON', async () => {
  const page = await open(await serve({ Folder }));
  await fillIn(page, { Title: 'top', Extra: '{"a":1}' });
  const top = { title: 'top', extra: { a: 1 }, since: '2031-03-04' };
  expect(await bodyOf(page)).toEqual(top);
  expect(await field(page, 'Id').isDisabled()).toBe(true);

  await press(page, 'Add Owner');
  await page.keyboard.type('x');
  expect(await shownIssues(page)).toEqual(['nick must be longer than or equal to 2 characters']);
  await press(page, 'Remove Owner');
  expect(await isFocused(page.getByRole('button', { name: 'Add Owner' }))).toBe(true);
  expect(await bodyOf(page)).toEqual(top);

  for (const size of ['', '7']) {
    await press(page, 'Add item to Sizes');
    await page.keyboard.type(size);
  }
  for (const nick of ['y', 'twin']) {
    await press(page, 'Add entry to Roles');
    await page.keyboard.type('a.b');
    await page.keyboard.press('Tab');
    await page.keyboard.type(nick);
  }
  expect(await descriptionOf(field(group(page, 'Value 1'), 'Nick'))).toContain('nick must be longer');
  expect(await descriptionOf(field(page, 'Key 2'))).toContain('This key is in use');

  await press(page, 'Add item to Folders');
  await page.keyboard.type('middle');
  await press(group(page, 'Item 1').first(), 'Add item to Folders');
  await page.keyboard.type('deep');
  expect(await bodyOf(page)).toEqual({
    ...top,
    sizes: [7],
    roles: { 'a.b': { nick: 'y' } },
    folders: [{ title: 'middle', since: top.since, folders: [{ title: 'deep', since: top.since }] }],
  });
  await expectAgreement(page);
  expect(await verdictOf(page)).toEqual([Array(2).fill(expect.stringContaining('roles.a.b.nick minLength'))]);
  await expectAccessible(page);
  await page.setViewportSize({ width: 320, height: 640 });
  await expectAccessible(page);
});

test('a model that requires itself opens one level at a time', async () => {
  const page = await open(`${await serve({ Chain })}/`);
  await press(page, 'Add Next');
  await press(page, 'Add Next');
  expect(await group(page, 'Next').count()).toBe(3);
  await expectAgreement(page);
});

test('text from models stays text, even without the Content-Security-Policy', async () => {
  const page = await open(await serve({ Hostile }), { bypassCSP: true });
  await field(page, MARKUP).check();
  const input = field(page, `title${MARKUP}`);
  await field(page, 'Pick').selectOption({ label: MARKUP });
  await press(page, 'Check all fields');
  await expectAgreement(page);

  expect([await input.inputValue(), await input.getAttribute('placeholder')]).toEqual([MARKUP, MARKUP]);
  expect(await descriptionOf(input)).toBe(`message${MARKUP}\nhelp${MARKUP}`);
  expect(await verdictOf(page)).toEqual([Array(2).fill(`${MARKUP} minLength message${MARKUP}`)]);
  expect(await bodyOf(page)).toEqual({ [MARKUP]: MARKUP, pick: MARKUP });
  for (const name of ['Schema', 'Generated code']) {
    await page.getByRole('tab', { name }).click();
    await expectSoon(() => page.getByRole('tabpanel').textContent(), expect.stringContaining('onerror=alert(1)'));
  }
  expect(await page.locator(':is(main, #picker) :is(img, b, script)').count()).toBe(0);
});

test('without remote checks it shows one verdict and posts nothing', async () => {
  const methods = new Set();
  const prepare = (page) => page.on('request', (request) => methods.add(request.method()));
  const page = await open(await serve({ Note }, false), { prepare });
  await fillIn(page, { Text: 'a' });
  await expectStatus(page, 'Remote checks are off for this model');
  expect(await verdictOf(page)).toEqual([['text minLength text must be longer than or equal to 3 characters']]);
  await page.waitForLoadState('networkidle');
  expect([...methods]).toEqual(['GET']);
});

test('says so when the server disagrees', async () => {
  const page = await open(await serve({ Note }));
  const issue = { path: ['text'], type: 'isAlpha', message: 'a newer rule', args: [] };
  await page.route('**/validate?*', (route) => route.fulfill({ json: { valid: false, issues: [issue] } }));
  await fillIn(page, { Text: '1' });
  await expectStatus(page, 'Browser and server disagree');
  expect(await verdictOf(page)).toEqual([
    [expect.stringContaining('text minLength'), 'Not reported'],
    ['Not reported', 'text isAlpha a newer rule'],
  ]);
  await expectAccessible(page);
});

test('a body that makes the server throw is foreseen', async () => {
  expectComplaint(/status of 500/);
  const page = await open(await serve({ Fragile }));
  await fillIn(page, { Text: 'a' });
  await expectStatus(page, 'Browser and server agree: this body throws');
});

test('after a 403 it goes on checking in the browser, and asks again on request', async () => {
  expectComplaint(/status of 403/);
  const authorize = jest.fn().mockReturnValueOnce(false).mockReturnValue(true);
  const page = await open(await serve({ Note }, { authorize }));
  await expectStatus(page, 'The server answered 403. This request may not ask for remote checks.');
  await fillIn(page, { Text: 'a' });
  expect(await verdictOf(page)).toEqual([[expect.stringContaining('text minLength'), 'No answer']]);

  await press(page, 'Ask again');
  await expectAgreement(page);
  expect(await verdictOf(page)).toEqual([Array(2).fill(expect.stringContaining('text minLength'))]);
  expect(authorize).toHaveBeenCalledTimes(2);
});

test('after a 429 it waits as told, and then asks about the latest body', async () => {
  expectComplaint(/status of 429/);
  let client = 'first';
  const url = await serve({ Note }, { rateLimit: { max: 1, windowMs: 3_600_000, key: () => client } });
  const page = await open(url, { prepare: (opened) => opened.clock.install() });
  await expectAgreement(page);
  await fillIn(page, { Text: 'abc' });
  await expectStatus(page, expect.stringContaining('Too many checks'));
  await fillIn(page, { Text: 'a' });
  expect(await verdictOf(page)).toEqual([[expect.stringContaining('text minLength'), 'No answer']]);

  client = 'second';
  await page.clock.fastForward(3_600_000);
  await expectAgreement(page);
  expect(await verdictOf(page)).toEqual([Array(2).fill(expect.stringContaining('text minLength'))]);
});

test.each([
  ['**/setup.json', 'The list of models could not be loaded', 'Try again'],
  ['**/schemas/Note', 'Note could not be loaded', 'Try again'],
  ['**/validate?*', 'The server cannot be reached', 'Ask again'],
])('recovers from a failed fetch of %s', async (pattern, text, retry) => {
  expectComplaint(/ERR_FAILED/);
  const prepare = (page) => page.route(pattern, (route) => route.abort(), { times: 1 });
  const page = await open(await serve({ Note }), { prepare });
  await page.locator('[role=alert], [role=status]', { hasText: text }).waitFor();
  await press(page, retry);
  await expectAgreement(page);
});

test('recovers from a failed fetch of the generated code', async () => {
  expectComplaint(/status of 502/);
  const page = await open(await serve({ Note }));
  await page.route('**/Note.ts', (route) => route.fulfill({ status: 502 }), { times: 1 });
  await page.getByRole('tab', { name: 'Generated code' }).click();
  await press(page, 'Try again');
  await expectSoon(() => page.getByRole('tabpanel').textContent(), expect.stringContaining('export interface Note'));
});

test('explains an unknown model, and having none', async () => {
  const page = await open(`${await serve({ Note })}?model=${encodeURIComponent(MARKUP)}`);
  expect(await page.getByRole('alert').textContent()).toContain(`There is no model "${MARKUP}".`);
  await field(page, 'Model').selectOption('Note');
  await expectAgreement(page);

  await page.route('**/setup.json', (route) => route.fulfill({ json: { url: './', models: [] } }));
  await page.reload();
  expect(await page.getByRole('alert').textContent()).toContain('There are no models.');
  await expectAccessible(page);
});
