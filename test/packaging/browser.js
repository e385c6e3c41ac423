// Runs a module in Chromium.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM_PATH ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM_PATH.');
  return found;
}

/** Bundles the module with no polyfills, and gives what its default export returns in a page of that time zone. */
export async function runInChromium(path, timezoneId) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    minify: true,
    platform: 'browser',
    globalName: 'bundle',
    write: false,
  });
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
  try {
    const page = await browser.newPage({ timezoneId, offline: true });
    await page.addScriptTag({ content: outputFiles[0].text });
    return await page.evaluate('bundle.default()');
  } finally {
    await browser.close();
  }
}
