#!/usr/bin/env node
/** The `relief-desk` command. On a Node too old for SQLite it starts itself again on the one it brings along. */
import { fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { endAs, forwardSignals, OLDEST_NODE, packagedNode } from './runtime.js';

const commandLine = new URL('../dist/main/cli.js', import.meta.url);

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(`relief-desk: ${message}`);
  process.exit(2);
}

function switchRuntime() {
  const execPath = packagedNode() ?? refuse(`needs Node ${OLDEST_NODE} or later, or a complete "npm install".`);
  const child = fork(fileURLToPath(import.meta.url), process.argv.slice(2), { execPath, stdio: 'inherit' });
  forwardSignals(child).on('exit', endAs);
}

/** A launcher that is killed outright can forward nothing, but its channel closes. No orphan may keep a desk locked. */
function dieWithLauncher() {
  const die = () => process.kill(process.pid, 'SIGKILL');
  if (!process.connected) die();
  process.on('disconnect', die);
  process.channel?.unref();
}

if (!existsSync(commandLine)) refuse('is not built yet. Run "npm run build".');

if (parseInt(process.versions.node) < OLDEST_NODE) {
  switchRuntime();
} else {
  if (process.send) dieWithLauncher();
  await import(commandLine.href);
}
