import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onPath } from '../../../build/machine.js';
import { test as base, needs } from './fixtures.ts';

/** A toast, as `dunst -print` describes it. */
const PRINTED = /\tappname: '(?<app>.*)'\n\tsummary: '(?<title>.*)'\n\tbody: '(?<body>[^]*?)'\n\ticon: /g;

export const test = base.extend({
  /** A real notification server on a message bus of its own. Start an app with `env`, and read what is `shown()`. */
  dunst: async ({ newFolder }, use) => {
    needs(['dunst', 'notify-send', 'dbus-daemon'].every(onPath), 'dunst, notify-send and dbus');
    const bus = spawn('dbus-daemon', ['--session', '--nofork', '--print-address']);
    const [address] = await once(createInterface(bus.stdout), 'line');
    const env = { DBUS_SESSION_BUS_ADDRESS: address };

    const config = join(newFolder(), 'dunstrc');
    writeFileSync(config, '[global]\nmarkup = full\n');
    const server = spawn('stdbuf', ['-oL', 'dunst', '-config', config, '-print', '-startup_notification'], {
      env: { ...process.env, ...env },
    });
    let printed = '';
    server.stdout.setEncoding('utf8').on('data', (text) => (printed += text));
    const all = () => [...printed.matchAll(PRINTED)].map(({ groups }) => ({ ...groups }));
    try {
      await expect.poll(all).toHaveLength(1);
      await use({ env, shown: () => all().slice(1) });
    } finally {
      server.kill();
      bus.kill();
    }
  },
});
