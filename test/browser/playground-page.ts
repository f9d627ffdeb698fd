import express from 'express';
import { playground, schemaRouter } from 'rulecast/express';
import { host } from '../server/http.js';
import { expectSoon } from './browser.js';

export const field = (within, label) => within.getByLabel(label, { exact: true });
export const group = (within, name) => within.getByRole('group', { name, exact: true });
export const press = (within, name) => within.getByRole('button', { name, exact: true }).click();

export async function fillIn(within, values) {
  for (const [label, value] of Object.entries(values)) await field(within, label).fill(value);
}

export const bodyOf = async (page) => JSON.parse(await page.getByRole('tabpanel', { name: 'Body' }).textContent());

/** The messages that the form itself shows. */
export const shownIssues = (page) => page.locator('form .issues p:visible').allTextContents();

/** Each line of the verdict, as its cells' text. */
export const verdictOf = (page) =>
  page
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.innerText.replace(/\s+/g, ' '))));

export const expectStatus = (page, text) => expectSoon(() => page.locator('.status').textContent(), text);
export const expectAgreement = (page) => expectStatus(page, 'Browser and server agree');

/** The URL of a playground for these models. `false` turns remote checks off. */
export async function serve(models, remote = {}) {
  const checks = remote && { models: Object.keys(models), authorize: () => true, onError() {}, ...remote };
  const router = schemaRouter({ models, remote: checks || undefined, onWarning() {} });
  const app = express();
  app.use('/api/schemas', router);
  app.use('/tools/playground', playground(router, { url: '/api/schemas' }));
  return `${await host(app)}/tools/playground`;
}
