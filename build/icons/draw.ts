/** Draws the PNG icons from their SVG sources: `npm run icons`. */
import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser, OFFLINE_FLAGS } from '../machine.js';

const icons = [
  { source: 'app.svg', output: 'app.png', pixels: 1024 },
  { source: 'app.svg', output: 'window.png', pixels: 64 },
  { source: 'app.svg', output: 'tray.png', pixels: 16 },
  { source: 'app.svg', output: 'tray@2x.png', pixels: 32 },
  { source: 'deactivated.svg', output: 'tray-deactivated.png', pixels: 16 },
  { source: 'deactivated.svg', output: 'tray-deactivated@2x.png', pixels: 32 },
];

const browser = await chromium.launch({ executablePath: await findBrowser(), args: OFFLINE_FLAGS });
for (const { source, output, pixels } of icons) {
  const page = await browser.newPage({ viewport: { width: pixels, height: pixels } });
  await page.setContent(`<body style="margin: 0">${readFileSync(join(import.meta.dirname, source), 'utf8')}`);
  await page.screenshot({ path: join(import.meta.dirname, output), omitBackground: true });
}
await browser.close();
