/** From starting Electron to a painted Bands screen with its tables, beside a painted empty window. The two take turns. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { electronEnvironment, findElectron, hasDisplay, sandboxFlags } from '../../build/machine.js';
import { root } from '../../build/project.js';
import { addAccounts } from '../support/serve.ts';
import { median, report } from './figures.ts';

const RUNS = 15;
const WARM_UPS = 3;
const TARGET_RATIO = 1.5;

const EMPTY_APP = `
  const { app, BrowserWindow } = require('electron');
  app.setPath('userData', require('node:path').join(__dirname, 'profile'));
  app.whenReady().then(() => new BrowserWindow({ width: 1280, height: 800 }).loadFile(__dirname + '/empty.html'));`;

/** Runs in the page: resolves when a frame with `selector` in it has been drawn. */
function painted(selector) {
  return new Promise((resolve) => {
    const look = () => (document.querySelector(selector) ? setTimeout(resolve) : requestAnimationFrame(look));
    requestAnimationFrame(look);
  });
}

/** Loaded ahead of either app, so that both are watched in the same way and neither knows of it. */
const probeFor = (selector) => `
  const { app } = require('electron');
  app.on('web-contents-created', (_event, page) =>
    page.once('dom-ready', async () => {
      await page.mainFrame.executeJavaScript(${JSON.stringify(`(${painted})('${selector}')`)});
      console.log('painted');
      setTimeout(() => app.quit(), 1000);
    }),
  );`;

async function launch(electron, args) {
  const startedAt = performance.now();
  const options = { env: electronEnvironment(), stdio: ['ignore', 'pipe', 'ignore'], timeout: 60_000 };
  const app = spawn(electron, [...args, ...sandboxFlags], options);
  let ms;
  createInterface(app.stdout).on('line', (line) => line === 'painted' && (ms = performance.now() - startedAt));
  await once(app, 'close');
  if (ms === undefined) throw new Error(`Nothing was painted by electron ${args.join(' ')}`);
  return ms;
}

const electron = hasDisplay() && findElectron();
if (!electron) {
  console.error('Not measured: this needs Electron and a display.');
  process.exit(1);
}

const dir = mkdtempSync(join(tmpdir(), 'relief-desk-bench-'));
const write = (name, text) => (writeFileSync(join(dir, name), text), join(dir, name));
try {
  write('empty.html', '<!doctype html><p>Empty');
  await addAccounts(join(dir, 'desk'));
  const empty = ['-r', write('empty-probe.cjs', probeFor('p')), write('empty.cjs', EMPTY_APP)];
  const desk = ['-r', write('bands-probe.cjs', probeFor('main td')), root, '--data', join(dir, 'desk')];

  const runs = [];
  while (runs.length < WARM_UPS + RUNS) runs.push([await launch(electron, empty), await launch(electron, desk)]);
  const [emptyMs, deskMs] = [0, 1].map((side) => median(runs.slice(WARM_UPS).map((run) => run[side])));
  console.log(`Median of ${RUNS} launches each`);
  report('an empty window', `${emptyMs.toFixed(0)} ms`);
  report(
    'the Bands screen',
    `${deskMs.toFixed(0)} ms, ${(deskMs / emptyMs).toFixed(2)}x`,
    deskMs / emptyMs,
    TARGET_RATIO,
    'x',
  );
} finally {
  rmSync(dir, { recursive: true, force: true });
}
