import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const PATIENCE_MS = 30_000;

function findBrowser() {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = (CHROMIUM_PATH ? [CHROMIUM_PATH] : onPath).find(existsSync);
  if (found) return found;
  const cause = CHROMIUM_PATH ? `${CHROMIUM_PATH} does not exist` : 'none is on PATH';
  throw new Error(`These tests need Chromium, and ${cause}. Install it, or set CHROMIUM_PATH to Chromium or Chrome.`);
}

const executablePath = findBrowser();
const children = [];
let browser;
let complaints = [];
let excuses = [];

beforeAll(async () => {
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
});

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  const unexcused = complaints.filter((text) => !excuses.some((pattern) => pattern.test(text)));
  const unused = excuses.filter((pattern) => !complaints.some((text) => pattern.test(text)));
  [complaints, excuses] = [[], []];
  if (unexcused.length > 0) throw new Error(`The page complained:\n${unexcused.join('\n')}`);
  if (unused.length > 0) throw new Error(`The page did not complain of ${unused.join(' or ')}.`);
});

afterAll(async () => {
  await browser?.close();
  await Promise.all(children.map((child) => child.kill() && once(child, 'exit')));
});

/** For a test that provokes a complaint, such as the one that Chromium logs for each refused request. */
export const expectComplaint = (pattern) => void excuses.push(pattern);

/** The test fails on a console error, an uncaught error, a CSP violation, a dialog or a request to another origin. */
export async function open(url, { prepare = (_page) => {}, ...options } = {}) {
  const page = await (await browser.newContext({ timezoneId: 'Europe/Amsterdam', ...options })).newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(String(error)));
  page.on('dialog', (dialog) => complaints.push(`Dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) complaints.push(`Outside request: ${request.url()}`);
  });
  await page.addInitScript(() => {
    addEventListener('securitypolicyviolation', (event) => console.error(`CSP violation: ${event.violatedDirective}`));
  });
  await prepare(page);
  await page.goto(url);
  return page;
}

/** Runs a Node program until the test file ends, and gives the URL that it prints. */
export function launch(args, env = {}) {
  const child = spawn(process.execPath, args, { env: { ...process.env, NODE_ENV: 'development', ...env } });
  children.push(child);
  let output = '';
  return new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => (output += chunk));
    child.stdout.on('data', (chunk) => {
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec((output += chunk)) ?? [];
      if (url) resolve(url);
    });
    child.on('exit', () => reject(new Error(`${args.join(' ')} ended:\n${output}`)));
  });
}

/** Waits until `read` gives what is wanted. */
export async function expectSoon(read, wanted) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return expect(await read()).toEqual(wanted);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }
}

/** What a screen reader says of an input after its label. */
export const descriptionOf = (input) =>
  input.evaluate((element) =>
    element.ariaDescribedByElements
      .map(({ innerText }) => innerText)
      .filter(Boolean)
      .join('\n'),
  );

export const isFocused = (locator) => locator.evaluate((element) => element === document.activeElement);

export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  // `preload` would fetch the style sheets, which is no part of the page's own behaviour.
  const { violations, passes } = await page.evaluate('axe.run({ preload: false })');
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  expect(passes.length).toBeGreaterThan(10);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}
