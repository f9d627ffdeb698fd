import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import express from 'express';
import { open } from '../browser/browser.js';
import { casesOf } from './installed.js';

/** Text that survives minifying, and that only one table or check holds. */
export const TRACES = {
  email: 'allow_display_name',
  card: 'unionpay',
  phone: 'country_calling_codes',
  mobile: 'am-AM',
  // No model uses the rest.
  url: 'require_protocol',
  currency: 'allow_negatives',
  password: 'pointsPerUnique',
  timeZone: 'DateTimeFormat',
};

export const CHECKS = { Signup: ['email'], Payment: ['card', 'phone', 'mobile'] };

export const checksIn = (scripts) =>
  Object.keys(TRACES).filter((name) => scripts.some((code) => code.includes(TRACES[name])));

export const gzipped = (scripts) => scripts.reduce((sum, code) => sum + gzipSync(code).length, 0);

/** Opens a model's built page in Chromium, compares its validator with class-validator, and gives the scripts fetched. */
export async function expectVerdictsInBrowser(name, foldersByUrl) {
  const app = express();
  for (const [url, folder] of Object.entries(foldersByUrl)) app.use(url, express.static(folder, { dotfiles: 'allow' }));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const scripts = [];
    const note = (response) => response.request().resourceType() === 'script' && scripts.push(response.text());
    const page = await open(`http://127.0.0.1:${server.address().port}/${name.toLowerCase()}.html`, {
      prepare: (opened) => void opened.on('response', note),
    });
    await page.waitForFunction('globalThis.validator');
    for (const [, input, messages] of await casesOf(name)) {
      const issues = await page.evaluate(`validator.validate(${JSON.stringify(input)}).issues`);
      expect([input, issues.map(({ message }) => message)]).toEqual([input, messages]);
    }
    return await Promise.all(scripts);
  } finally {
    server.close().closeAllConnections();
  }
}
