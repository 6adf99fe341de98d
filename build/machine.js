/** What this machine can offer: a display, Electron, a browser. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { node, root } from './project.js';

const DOWNLOAD_LIMIT_MS = 5 * 60_000;

/** Keeps a browser under test from calling home: no name but localhost resolves. */
export const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

/** Chromium refuses to start as root with its sandbox on. */
export const sandboxFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** @param {string} name */
export function onPath(name) {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.map((folder) => join(folder, name)).find((file) => existsSync(file));
}

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY);
}

/** Electron's binary, which its package downloads on first use; undefined where that fails. */
export function findElectron() {
  const { status, stdout } = spawnSync(node(), ['--print', 'require("electron")'], {
    cwd: root,
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  const binary = stdout.trim().split('\n').at(-1) ?? '';
  return status === 0 && existsSync(binary) ? binary : undefined;
}

/** The environment for Electron. A leftover ELECTRON_RUN_AS_NODE would turn it into plain Node. */
export function electronEnvironment() {
  const { ELECTRON_RUN_AS_NODE, ...environment } = process.env;
  return /** @type {Record<string, string>} */ (environment);
}

/**
 * Gives a command a virtual screen where there is none, and a message bus of its own, so that its toasts stay off
 * the user's desktop.
 * @param {string[]} command
 */
export function onDesktop(command) {
  const screen = !hasDisplay() && onPath('xvfb-run') ? ['xvfb-run', '-a', '-s', '-screen 0 1920x1200x24'] : [];
  const bus = process.platform === 'linux' && onPath('dbus-run-session') ? ['dbus-run-session', '--'] : [];
  return [...screen, ...bus, ...command];
}

/** A Chromium for Playwright to drive: RELIEF_DESK_BROWSER, one on PATH, an installed Chrome or Edge, or its own. */
export async function findBrowser() {
  const { chromium } = await import('@playwright/test');
  const candidates = [
    process.env.RELIEF_DESK_BROWSER,
    ...['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge'].map(onPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
    chromium.executablePath(),
  ];
  return candidates.find((file) => file !== undefined && existsSync(file));
}
