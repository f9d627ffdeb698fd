import { readFileSync } from 'node:fs';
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

describe('the products page', () => {
  const picture = readFileSync('docs/playground.png');
  const upload = (buffer = picture) => ({ name: 'photo.png', mimeType: 'image/png', buffer });
  const stored = async (name) => (await (await fetch(`${url}api/products`)).json()).filter((it) => it.name === name);
  const messagesOn = (page) => page.locator('form p:not(:empty)').allTextContents();

  async function openProducts() {
    const sent = [];
    const page = await open(`${url}products/`);
    page.on('request', (request) => request.method() !== 'GET' && sent.push(request));
    return { page, sent };
  }

  async function store(product) {
    const body = new FormData();
    for (const [name, value] of Object.entries(product)) body.append(name, value);
    body.append('photo', new Blob([picture]));
    return (await fetch(`${url}api/products`, { method: 'POST', body })).json();
  }

  test('creates a record with a file, once its size and its type pass', async () => {
    expectComplaint(/status of 400/);
    const { page, sent } = await openProducts();
    await press(page, 'Add');
    await expectSoon(() => messagesOn(page), ['Name is required', 'Price is required', 'Photo is required']);

    await fillIn(page, { Name: 'Sencha', Price: '4.90', Note: 'Grassy and sweet' });
    await field(page, 'Photo').setInputFiles(upload(Buffer.alloc(1_000_001)));
    await expectSoon(() => messagesOn(page), ['Photo must be at most 1 MB']);
    await expectAccessible(page);
    expect(sent).toEqual([]);

    // Only the server reads the content.
    await field(page, 'Photo').setInputFiles(upload(Buffer.from('GIF89a under another name')));
    await press(page, 'Add');
    await expectSoon(
      () => descriptionOf(field(page, 'Photo')),
      'File must be of one of the types image/png, image/jpeg',
    );
    expect(await stored('Sencha')).toEqual([]);

    await field(page, 'Photo').setInputFiles(upload());
    await press(page, 'Add');
    await page.getByRole('button', { name: 'Edit: Sencha' }).waitFor();
    const [product] = await stored('Sencha');
    expect(product).toEqual({ id: product.id, name: 'Sencha', category: 'tea', price: 4.9, note: 'Grassy and sweet' });
    const photo = await (await fetch(`${url}api/products/${product.id}/photo`)).arrayBuffer();
    expect(Buffer.from(photo).equals(picture)).toBe(true);
  });

  test('edits a record and clears its note, but not its name', async () => {
    const product = await store({ name: 'Assam', category: 'tea', price: 6.5, note: 'Strong and malty' });
    const { page, sent } = await openProducts();
    await press(page, 'Edit: Assam');
    await expectSoon(() => field(page, 'Price').inputValue(), '6.5');
    await fillIn(page, { Name: '', Price: '7', Note: '' });
    await press(page, 'Save');
    await expectSoon(() => messagesOn(page), ['Name is required']);

    await fillIn(page, { Name: 'Assam' });
    await press(page, 'Save');
    await expectSoon(() => stored('Assam'), [{ ...product, price: 7, note: null }]);
    expect(sent.map((request) => request.postDataJSON())).toEqual([{ price: 7, note: null }]);
  });

  test('filters the list by a query that the route reads', async () => {
    await store({ name: 'Mocha', category: 'coffee', price: 8 });
    await store({ name: 'Geisha', category: 'coffee', price: 30 });
    await store({ name: 'Criollo', category: 'cocoa', price: 9 });
    const { page } = await openProducts();
    const listed = () => page.locator('li strong').allTextContents();
    await field(page, 'Coffee').check();
    await press(page, 'Filter');
    await expectSoon(listed, ['Mocha', 'Geisha']);

    await field(page, 'Cocoa').check();
    await fillIn(page, { 'Highest price': '10' });
    const asked = page.waitForRequest('**/api/products?*');
    await press(page, 'Filter');
    expect(new URL((await asked).url()).search).toBe('?categories=coffee&categories=cocoa&maxPrice=10');
    await expectSoon(listed, ['Mocha', 'Criollo']);
  });

  test('switches the language of its messages and of its numbers', async () => {
    const { page } = await openProducts();
    await fillIn(page, { Name: 'R', Price: '1.234,50' });
    await press(page, 'Add');
    await expectSoon(
      () => messagesOn(page),
      ['Name must have at least 2 characters', 'Price must be written like 1234.5', 'Photo is required'],
    );
    await field(page, 'Language').selectOption('Deutsch');
    await expectSoon(() => messagesOn(page), ['Name muss mindestens 2 Zeichen haben', 'Foto ist erforderlich']);
    await expectAccessible(page);

    await fillIn(page, { Name: 'Rooibos' });
    await field(page, 'Foto').setInputFiles(upload());
    await press(page, 'Hinzufügen');
    await expectSoon(
      () => stored('Rooibos'),
      [{ id: expect.any(String), name: 'Rooibos', category: 'tea', price: 1234.5 }],
    );
  });
});
