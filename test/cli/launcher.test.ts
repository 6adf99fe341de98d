import { spawn, spawnSync } from 'node:child_process';
import { describe, expect, it, vi } from 'vitest';
import { tempFolder } from '../support/desk.ts';
import { LAUNCHER, listening, PASSWORD } from '../support/serve.ts';

/** Only the first process claims to be Node 20. test/package runs the launcher on the machine's own Node. */
const AS_NODE_20 = [
  '--import',
  `data:text/javascript,if (!process.send) Object.defineProperty(process.versions, 'node', { value: '20.19.0' })`,
  LAUNCHER,
];
const run = (args, input) => spawnSync(process.execPath, [...AS_NODE_20, ...args], { input, encoding: 'utf8' });
const serve = () => listening(spawn(process.execPath, [...AS_NODE_20, 'serve', '--data', tempFolder(), '--port', '0']));

describe('the launcher, on a Node that is too old', () => {
  it('passes on standard input, output and the exit code', () => {
    const add = ['user', 'add', 'desk', '--role', 'help-desk', '--password-stdin', '--data', tempFolder()];
    expect(run(add, PASSWORD)).toMatchObject({ status: 0, stdout: 'Added desk as help-desk.\n' });
    expect(run(add, PASSWORD)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^relief-desk: There is already.*\n$/),
    });
  });

  it.each([
    ['SIGTERM', [0, null]],
    ['SIGKILL', [null, 'SIGKILL']],
  ])('leaves no server behind after %s', async (signal, ending) => {
    const { url, stop } = await serve();
    expect(await stop(signal)).toEqual(ending);
    await vi.waitFor(() => expect(fetch(url)).rejects.toThrow('fetch failed'), 10_000);
  });
});
