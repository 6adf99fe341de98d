import { FuseState, FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { electronEnvironment, sandboxFlags } from '../../build/machine.js';
import { packageFile, root } from '../../build/project.js';
import { callerIn } from '../e2e/support/actions.ts';
import { expect, needs } from '../e2e/support/fixtures.ts';
import { shareDesk } from '../e2e/support/joining.ts';
import { JOINER, test } from '../e2e/support/toasts.ts';
import { lastingRelief } from '../support/serve.ts';

const FUSES = {
  RunAsNode: 'DISABLE',
  EnableCookieEncryption: 'DISABLE',
  EnableNodeOptionsEnvironmentVariable: 'DISABLE',
  EnableNodeCliInspectArguments: 'DISABLE',
  EnableEmbeddedAsarIntegrityValidation: 'ENABLE',
  OnlyLoadAppFromAsar: 'ENABLE',
  LoadBrowserProcessSpecificV8Snapshot: 'DISABLE',
  GrantFileProtocolExtraPrivileges: 'DISABLE',
};

/** Packages the app around the Electron that the other tests use, and gives the program's path. */
function packageInto(output, electronPath) {
  const dist = dirname(electronPath);
  const version = readFileSync(join(dist, 'version'), 'utf8').trim();
  const settings = { electronDist: dist, electronVersion: version, 'directories.output': output };
  const args = Object.entries(settings).map(([name, value]) => `-c.${name}=${value}`);
  const builder = [packageFile('electron-builder/cli.js'), '--config', 'build/electron-builder.json', '--linux', 'dir'];
  execFileSync(process.execPath, [...builder, ...args], { cwd: root, encoding: 'utf8' });
  return join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`, 'relief-desk-app');
}

/** With the inspector's fuse off, Playwright can reach only the page, through Chromium's own debugging port. */
async function pageOf(app) {
  let said = '';
  app.stderr.on('data', (text) => (said += text));
  await expect.poll(() => said, { timeout: 60_000 }).toMatch(/DevTools listening on \S+\n/);
  const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(said)[0])).contexts();
  return context.pages()[0] ?? context.waitForEvent('page');
}

test('the packaged program works from outside the checkout', async ({ electronPath, deskFolder, newFolder, dunst }) => {
  needs(electronPath && process.platform === 'linux', 'Electron on Linux');
  const program = packageInto(newFolder(), electronPath);

  await test.step('its fuses are as we set them', async () => {
    const wire = await getCurrentFuseWire(program);
    const read = Object.keys(FUSES).map((name) => [name, FuseState[wire[FuseV1Options[name]]]]);
    expect(Object.fromEntries(read)).toEqual(FUSES);
  });

  const app = spawn(program, [...sandboxFlags, '--remote-debugging-port=0', '--data', deskFolder], {
    cwd: newFolder(),
    env: { ...electronEnvironment(), ...dunst.env },
  });
  const exited = once(app, 'exit');
  try {
    const page = await pageOf(app);
    await page.getByRole('heading', { name: 'Bands' }).waitFor({ timeout: 60_000 });

    await test.step('SQLite takes a grant, and node-notifier raises a toast', async () => {
      const desk = await callerIn(page, 'desk');
      await desk('grantRelief', lastingRelief('XYZ'));
      await expect(page.getByRole('complementary')).toContainText('XYZ');
      await desk('broadcast', { text: '-1.50' });
      await expect.poll(() => dunst.shown().map(({ title }) => title)).toContain(`${JOINER}-1.50`);
    });

    await test.step('a worker verifies the log', async () => {
      const supervisor = await callerIn(page, 'supervisor');
      await supervisor('startVerification');
      await expect.poll(async () => (await supervisor('upkeep')).verification).toMatchObject({ status: 'done' });
    });

    await test.step('the desk can be shared', async () => {
      expect((await shareDesk(page)).fingerprint).toHaveLength(95);
    });
  } finally {
    app.kill('SIGKILL');
    await exited;
  }
});
