import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import express from 'express';
import { open } from '../browser/browser.js';
import { casesOf, serverMessages } from './installed.js';

/** Text that survives minifying, and that only one table, check or reader holds. */
export const TRACES = {
  email: 'allow_display_name',
  card: 'unionpay',
  phone: 'country_calling_codes',
  mobile: 'am-AM',
  form: 'Use validateForm for FormData',
  readers: 'tickable',
  dateReader: 'unreadableDate',
  numberReader: 'inexactNumber',
  // No model uses the rest.
  url: 'require_protocol',
  currency: 'allow_negatives',
  password: 'pointsPerUnique',
  timeZone: 'DateTimeFormat(void 0,',
};

/** Each page's model, the traces that it may hold, and for a form, what is typed and the body that comes of it. */
export const PAGES = {
  signup: { model: 'Signup', holds: ['email'] },
  payment: { model: 'Payment', holds: ['card', 'phone', 'mobile'] },
  team: { model: 'Team', holds: [] },
  'trial-form': {
    model: 'Trial',
    holds: ['email', 'form', 'readers'],
    typed: { name: 'Al', vatNumber: '' },
    body: { name: 'Al', email: '' },
  },
  'booking-form': {
    model: 'Booking',
    holds: ['form', 'readers', 'dateReader', 'numberReader'],
    typed: { day: '2031-12-25', seats: '2.5' },
    body: { day: '2031-12-25', seats: 2.5 },
  },
};

export const checksIn = (scripts) =>
  Object.keys(TRACES).filter((name) => scripts.some((code) => code.includes(TRACES[name])));

export const gzipped = (scripts) => scripts.reduce((sum, code) => sum + gzipSync(code).length, 0);

/** Opens a built page in Chromium, compares its validator with class-validator, and gives the scripts fetched. */
export async function expectVerdictsInBrowser(name, foldersByUrl) {
  const { model, typed, body } = PAGES[name];
  const cases = typed ? [[model, typed, await serverMessages(model, body)]] : await casesOf(model);
  const app = express();
  for (const [url, folder] of Object.entries(foldersByUrl)) app.use(url, express.static(folder, { dotfiles: 'allow' }));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const scripts = [];
    const note = (response) => response.request().resourceType() === 'script' && scripts.push(response.text());
    const page = await open(`http://127.0.0.1:${server.address().port}/${name}.html`, {
      prepare: (opened) => void opened.on('response', note),
    });
    await page.waitForFunction('globalThis.validator');
    for (const [, input, messages] of cases) {
      const issues = await page.evaluate(`validator.validate(${JSON.stringify(input)}).issues`);
      expect([input, issues.map(({ message }) => message)]).toEqual([input, messages]);
    }
    return await Promise.all(scripts);
  } finally {
    server.close().closeAllConnections();
  }
}
