/** Pages in real Chromium. Every request but those for files is answered or refused here, so none leaves the machine. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { refuseInQuickTier } from './tiers.js';

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
let launched;

async function launch() {
  refuseInQuickTier('Chromium');
  // The package takes long to load, and most files that have a test in a browser have quick ones too.
  const { chromium } = await import('playwright-core');
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  return chromium.launch({ executablePath, args: QUIET });
}

export async function closeBrowser() {
  await (await launched)?.close();
}

/**
 * Opens an HTML file from disk. `requests` and `logged` fill up as the page asks for and says things.
 * `answer` gives the response to a URL; without it, requests fail. The other options are a browser context's.
 */
export async function openPage(path, { answer, ...options } = {}) {
  const browser = await (launched ??= launch());
  const context = await browser.newContext({ viewport: { width: 1200, height: 900 }, ...options });
  const url = pathToFileURL(path).href;
  const [requests, logged] = [[], []];
  await context.route(
    ({ protocol }) => protocol !== 'file:',
    (route) => (answer ? route.fulfill(answer(route.request().url())) : route.abort()),
  );
  const page = await context.newPage();
  page.setDefaultTimeout(120_000);
  page.on('request', (request) => request.url() === url || requests.push(request.url()));
  page.on('console', (message) => logged.push(message.text()));
  page.on('pageerror', (error) => logged.push(error.stack));
  await page.goto(url);
  return { page, requests, logged };
}

/** Opens the report in the folder `output`, as `openPage` does, and waits until its script has run. */
export async function openReport(output, options = {}) {
  const opened = await openPage(join(output, 'report.html'), options);
  if (options.javaScriptEnabled !== false)
    await opened.page.locator('#map canvas, .step.is-shown').first().waitFor({ state: 'attached' });
  return opened;
}

/** Waits for a true value from the page. `waitForFunction` cannot, since a page's policy forbids its `eval`. */
export async function until(page, question) {
  for (const end = Date.now() + 60_000; Date.now() < end; await new Promise((resolve) => setTimeout(resolve, 25))) {
    const answer = await page.evaluate(question);
    if (answer) return answer;
  }
  throw new Error(`It never came true: ${question}`);
}
