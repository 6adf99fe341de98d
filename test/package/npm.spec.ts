import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageFile, root } from '../../build/project.js';
import { expect, test } from '../e2e/support/fixtures.ts';
import { listening } from '../support/serve.ts';

const ORDER = {
  type: 'order',
  at: '2017-03-01T09:00:00-06:00',
  series: 'XYZ170317C00050000',
  side: 'buy',
  limit: '2.50',
  away: { bid: '1.80', ask: '1.90' },
};

const EMBEDDING = `
  import { Engine, parseRecord, reportOf, type Outcome } from 'relief-desk/rules';
  const [verdict] = new Engine().explain(parseRecord(${JSON.stringify(ORDER)}));
  const outcome: Outcome = verdict.outcome;
  // @ts-expect-error An outcome is typed, so it cannot pass for a number.
  const mistake: number = outcome;
  console.log(outcome, reportOf(verdict).allowed);`;

/** A user's shell: the machine's own Node, and nothing that `npm test` has set. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_|^FORCE_COLOR$/.test(name))),
  npm_config_prefer_offline: 'true',
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** The project as it stands, with nothing installed or built, as a git repository. */
function freshClone(folder) {
  const isSource = (path) => !/^(\.git|node_modules|dist|release|test-results)$/.test(relative(root, path));
  cpSync(root, folder, { recursive: true, filter: isSource });
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '.');
  run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Snapshot');
  return folder;
}

async function expectScreensFrom(child) {
  const server = await listening(child);
  const page = await fetch(server.url).then((response) => response.text());
  await server.stop();
  expect(page).toContain('<title>Relief Desk</title>');
  return server.complaints;
}

const sources = {
  'npm pack': (folder) => {
    run(root, 'npm', 'pack', '--pack-destination', folder);
    return join(folder, readdirSync(folder)[0]);
  },
  'a git URL': (folder) => `git+${pathToFileURL(freshClone(folder))}`,
};

for (const [name, source] of Object.entries(sources)) {
  test(`installed from ${name}, it checks, serves and can be embedded`, async ({ newFolder }) => {
    const cwd = newFolder();
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    run(cwd, 'npm', 'install', source(newFolder()));
    const command = join(cwd, 'node_modules/.bin/relief-desk');

    const checked = spawnSync(command, ['check', '-', '--format', 'jsonl'], { env, input: JSON.stringify(ORDER) });
    expect([checked.status, JSON.parse(checked.stdout).action]).toEqual([1, 'reject']);
    await expectScreensFrom(spawn(command, ['serve', '--data', newFolder(), '--port', '0'], { env }));

    writeFileSync(join(cwd, 'embedding.ts'), EMBEDDING);
    run(cwd, 'node', packageFile('typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'embedding.ts');
    expect(run(cwd, 'node', 'embedding.js')).toBe('fail 0.50\n');
  });
}

test('npm start on a fresh clone serves the app where it cannot open a window', async ({ newFolder }) => {
  const cwd = freshClone(newFolder());
  const start = (machine) => {
    const args = ['start', '--', '--data', newFolder(), '--port', '0'];
    const npm = spawn('npm', args, { cwd, env: { ...env, ...machine }, detached: true });
    // As Ctrl+C does, signal the whole group: the shell between npm and its script passes nothing on.
    return expectScreensFrom(Object.assign(npm, { kill: (signal) => process.kill(-npm.pid, signal) }));
  };
  expect(await start({ DISPLAY: '', WAYLAND_DISPLAY: '' })).toContain('There is no display');
  expect(await start({ DISPLAY: ':0', ELECTRON_OVERRIDE_DIST_PATH: newFolder() })).toContain("Electron's binary");
});
