/** What `npm start`, `npm test` and `npm run bench` share. It runs on Node 20 with nothing installed. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packagedNode } from './runtime.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** What each part of dist/ is built from, and the file that its build writes last. */
const parts = {
  main: { sources: ['electron', 'rules'], output: 'dist/main/preload.cjs' },
  renderer: { sources: ['renderer', 'rules'], output: 'dist/renderer/index.html' },
  rules: { sources: ['rules'], output: 'dist/rules/index.d.ts' },
};

/** @param {string} path */
export function packageFile(path) {
  return join(root, 'node_modules', path);
}

/** The Node that runs TypeScript and SQLite. Ask after `ensureReady`, which installs it. */
export function node() {
  return packagedNode() ?? process.execPath;
}

/**
 * Runs a program in the project's root, on this terminal, and says whether it succeeded.
 * @param {readonly string[]} command
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run([program = '', ...args], env = {}) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } });
  if (error) console.error(error.message);
  return status === 0;
}

/** Installs and builds whatever is missing or out of date. */
export function ensureReady() {
  if (!isInstalled()) {
    console.error('Installing what Relief Desk needs. This happens once and takes a few minutes.');
    const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
    const install = existsSync(packageFile('')) ? ['install', '--no-save'] : ['ci'];
    if (!run([...npm, ...install, '--include=dev', '--loglevel=error'])) process.exit(1);
  }
  const stale = Object.entries(parts)
    .filter(([, { sources, output }]) => Math.max(...sources.map(changedAt)) > changedAt(output))
    .map(([name]) => name);
  if (stale.length > 0 && !run([node(), 'build/build.ts', ...stale])) process.exit(1);
}

function isInstalled() {
  /** @typedef {{ version?: string, dependencies?: object, devDependencies?: object }} Manifest */
  const { packages } = /** @type {{ packages: Record<string, Manifest> }} */ (readJson('package-lock.json'));
  const wanted = Object.keys({ ...packages['']?.dependencies, ...packages['']?.devDependencies });
  const isLockedVersion = (/** @type {string} */ folder) =>
    existsSync(join(root, folder, 'package.json')) &&
    /** @type {Manifest} */ (readJson(`${folder}/package.json`)).version === packages[folder]?.version;
  return packagedNode() !== undefined && wanted.every((name) => isLockedVersion(`node_modules/${name}`));
}

/**
 * @param {string} path
 * @returns {unknown}
 */
function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}

/**
 * When a file, or anything in a folder, last changed; 0 if it is not there.
 * @param {string} path
 * @returns {number}
 */
function changedAt(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(join(root, path)).map((name) => changedAt(join(path, name))));
}
