/** Draws the PNG icons from their SVG sources: `npm run icons`. */
import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser, OFFLINE_FLAGS } from '../machine.js';

const forTray = (source: string, name: string) => [
  { source, output: `${name}.png`, pixels: 16 },
  { source, output: `${name}@2x.png`, pixels: 32 },
];
const icons = [
  { source: 'app.svg', output: 'app.png', pixels: 1024 },
  { source: 'app.svg', output: 'window.png', pixels: 64 },
  ...forTray('app.svg', 'tray'),
  ...forTray('deactivated.svg', 'tray-deactivated'),
  ...forTray('unknown.svg', 'tray-unknown'),
];

const browser = await chromium.launch({ executablePath: await findBrowser(), args: OFFLINE_FLAGS });
for (const { source, output, pixels } of icons) {
  const page = await browser.newPage({ viewport: { width: pixels, height: pixels } });
  await page.setContent(`<body style="margin: 0">${readFileSync(join(import.meta.dirname, source), 'utf8')}`);
  await page.screenshot({ path: join(import.meta.dirname, output), omitBackground: true });
}
await browser.close();
