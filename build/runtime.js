import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** better-sqlite3 crashes the process on anything older. */
export const OLDEST_NODE = 22;

/** The Node that the `node` package installed, if it is there. */
export function packagedNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Stands in for a child process: passes signals on to it, and ends the way it ends.
 * @param {import('node:child_process').ChildProcess} child
 */
export function standInFor(child) {
  const signals = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    for (const forwarded of signals) process.removeAllListeners(forwarded);
    if (signal) process.kill(process.pid, signal);
    process.exit(code ?? 1);
  });
}
