// Opens reports in headless Chromium: the one that CHROMIUM_PATH names, or else the first on PATH.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { report, verify } from '@eventloom/verify';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { MARKUP, ODD_NAMES, workshop } from './report-datasets.js';

const EXAMPLE = JSON.parse(readFileSync(join(import.meta.dirname, '../../../examples/notes-app.json'), 'utf8'));

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env.CHROMIUM_PATH ?? paths.find((candidate) => existsSync(candidate));
  if (!path) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM_PATH.');
  return path;
}

const { make, remove } = workshop();
const datasets = {};
let browser;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium() });
  for (const [name, scenario] of Object.entries({ example: EXAMPLE, odd: ODD_NAMES })) {
    const { folder } = await make(scenario);
    datasets[name] = { folder, url: pathToFileURL((await report(folder)).path).href };
  }
});

afterAll(async () => {
  await browser?.close();
  remove();
});

/** `noise` gathers all that a quiet page never causes. */
async function open(name, { width = 1200, colorScheme = 'light' } = {}) {
  const page = await browser.newPage({ viewport: { width, height: 800 }, colorScheme });
  onTestFinished(() => page.close());
  const { url } = datasets[name];
  const noise = [];
  page.on('request', (request) => request.url() !== url && noise.push(request.url()));
  page.on('console', (message) => noise.push(message.text()));
  page.on('pageerror', (error) => noise.push(error.message));
  page.on('dialog', (dialog) => (noise.push(dialog.message()), dialog.dismiss()));
  await page.goto(url);
  return { page, noise };
}

test("the example's stories are confirmed with room to spare", async () => {
  const { isVerified, stories } = await verify(datasets.example.folder);
  expect([isVerified, stories.length]).toEqual([true, EXAMPLE.stories.length]);
  for (const { kind, declared, interval } of stories) {
    const none = kind === 'share' ? 0 : 1;
    expect((interval[0] - none) / (declared - none)).toBeGreaterThan(0.75);
  }
});

const views = ['example', 'odd'].flatMap((name) => [320, 390, 768, 1200].map((width) => ({ name, width })));

test.each(views)('$name at $width px is quiet, fits, and has legible charts', async ({ name, width }) => {
  const { page, noise } = await open(name, { width });
  for (const summary of await page.locator('summary').all()) await summary.click();
  expect(await page.locator('html').evaluate((root) => root.scrollWidth)).toBe(width);
  const spills = (cards) => cards.filter((card) => card.scrollWidth > card.clientWidth).map((card) => card.textContent);
  expect(await page.locator('.card, .tiles div').evaluateAll(spills)).toEqual([]);
  expect(await page.locator('.chart svg:visible').count()).toBe(await page.locator('.chart').count());
  const heights = await page
    .locator('svg text:visible')
    .evaluateAll((texts) => texts.map((text) => text.getBoundingClientRect().height));
  expect(heights.length).toBeGreaterThan(50);
  expect(Math.min(...heights)).toBeGreaterThanOrEqual(10);
  expect(noise).toEqual([]);
});

test('markup in names is shown and not obeyed', async () => {
  const { page } = await open('odd');
  expect(await page.title()).toBe(`${ODD_NAMES.name} · Eventloom report`);
  expect(await page.locator('.story h3').first().innerText()).toBe(MARKUP);
  expect(await page.locator('script, img, u').count()).toBe(0);
});

test('the content security policy stops a script that got in', async () => {
  const { page } = await open('odd');
  const title = await page.locator('body').evaluate((body) => {
    const script = body.ownerDocument.createElement('script');
    script.textContent = 'document.title = "ran"';
    body.append(script);
    return body.ownerDocument.title;
  });
  expect(title).not.toBe('ran');
});

test.each(['light', 'dark'])('the %s scheme colours page and charts with enough contrast', async (colorScheme) => {
  const { page } = await open('example', { colorScheme });
  const luminanceOf = async (selector, property) => {
    const read = (element, name) => element.ownerDocument.defaultView.getComputedStyle(element)[name];
    const colour = await page.locator(selector).first().evaluate(read, property);
    const [red, green, blue] = colour.match(/\d+/g).map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  };
  const card = await luminanceOf('.card', 'backgroundColor');
  expect(card > 0.5).toBe(colorScheme === 'light');
  const inks = { '.card h3': 'color', '.chart text': 'fill', '.chart [stroke="var(--accent)"] path': 'stroke' };
  for (const [selector, property] of Object.entries(inks)) {
    const ink = await luminanceOf(selector, property);
    expect((Math.max(ink, card) + 0.05) / (Math.min(ink, card) + 0.05)).toBeGreaterThan(4.5);
  }
});
