/** A log of 100,000 entries and one of 1,000,000. `LOG_ENTRIES=100000` measures other sizes. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { root } from '../../build/project.js';
import { Desk } from '../../electron/desk/desk.ts';
import { databaseFileIn } from '../../electron/log/database.ts';
import { bundledRulebook } from '../../rules/bundled.ts';
import { instantAt, stampOf } from '../../rules/time.ts';
import { randomFrom } from '../support/random.ts';
import { startServer } from '../support/serve.ts';
import { median, report, timed } from './figures.ts';
import { buildLongLog, callerOf, className, openWithAccounts } from './long-log.ts';

const SIZES = (process.env.LOG_ENTRIES ?? '100000,1000000').split(',').map(Number);
const RUNS = 20;
const GRANTS = 300;
const CLI = join(root, 'dist/main/cli.js');
const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;
const { calendar } = bundledRulebook;
const random = randomFrom('log benchmark');

async function measureStart(dir) {
  const times = [];
  for (let run = 0; run < 3; run++) {
    const { ms, result: server } = await timed(() => startServer(dir));
    await server.stop();
    times.push(ms);
  }
  report('ready to serve', `${median(times).toFixed(0)} ms`, median(times), 2000, ' ms');
}

/** Each run asks about another class, day or entry, so that no answer comes from the one before. */
async function measureQueries(desk, days) {
  const call = callerOf(desk, 'supervisor');
  const someClass = () => className(random.below(4096));
  const someEntry = () => 1 + random.below(desk.core.ledger.headSeq);
  const someDay = () => random.pick(days);
  const queries = {
    'page, no filter': () => call('log', { before: someEntry() }),
    'page by class': () => call('log', { class: someClass() }),
    'page by date and person': () => call('log', { from: days[0], to: someDay(), person: 'second desk' }),
    'page by class, check and kind': () =>
      call('log', { class: someClass(), check: 'limit-price', kind: 'relief-withdrawn' }),
    'page by words': () => call('log', { text: random.pick(['takeover bid', 'volat', 'the market calm', 'widened']) }),
    'page by common terms, none found': () =>
      call('log', { person: 'broker', kind: 'floor-announced', text: 'limit price' }),
    'bands as of an instant': () => call('bands', { class: someClass(), at: stampOf(instantAt(someDay(), '14:14')) }),
    story: () => call('story', { seq: someEntry() }),
    'trade date': () => call('tradeDay', { tradeDate: someDay() }),
    'review queue': () => call('reviewQueue'),
  };
  for (const [what, ask] of Object.entries(queries)) {
    const times = [];
    for (let run = 0; run < RUNS; run++) times.push((await timed(async () => JSON.stringify(await ask()))).ms);
    const slowest = Math.max(...times);
    report(what, `median ${median(times).toFixed(1)} ms, slowest ${slowest.toFixed(1)} ms`, slowest, 100, ' ms');
  }
}

/** Turn by turn on the two desks, so that a busy machine slows both alike. */
async function measureGrants(long, empty) {
  const desks = [long, empty].map((desk) => ({ call: callerOf(desk, 'desk'), times: [] }));
  for (let turn = 0; turn < GRANTS; turn++) {
    for (const { call, times } of desks) {
      const grant = {
        check: 'limit-price',
        classes: [className(turn)],
        effect: 'widen',
        multiplier: '2',
        reason: 'News',
      };
      const { ms, result } = await timed(() => call('grantRelief', grant));
      await call('withdrawRelief', { id: result.id, reason: 'Calm' });
      times.push(ms);
    }
  }
  const [onLong, onEmpty] = desks.map(({ times }) => median(times));
  const figure = `${onLong.toFixed(2)} ms against ${onEmpty.toFixed(2)} ms, ${(onLong / onEmpty).toFixed(2)}x`;
  report('grant, against an empty log', figure, onLong / onEmpty, 2, 'x');
}

async function measureCommand(what, args, stdout = 'ignore') {
  const child = spawn(process.execPath, ['--import', PRINT_PEAK, CLI, ...args], { stdio: ['ignore', stdout, 'pipe'] });
  const { ms, result } = await timed(() => Promise.all([once(child, 'exit'), text(child.stderr)]));
  const [[status], complaints] = result;
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${complaints}`);
  const megabytes = (Number(complaints.trim().split('\n').at(-1)) * 1024) / 1e6;
  report(what, `${(ms / 1000).toFixed(1)} s, peak ${megabytes.toFixed(0)} MB`, megabytes, 300, ' MB');
}

async function measureStreaming(dir) {
  const exported = join(dir, 'log.jsonl');
  await measureCommand('verify', ['log', 'verify', '--data', dir]);
  await measureCommand('export as CSV', ['log', 'export', '--format', 'csv', '--data', dir]);
  const output = openSync(exported, 'w');
  await measureCommand('export as JSON Lines', ['log', 'export', '--data', dir], output);
  closeSync(output);
  await measureCommand('verify that export', ['log', 'verify', exported]);
}

for (const size of SIZES) {
  const dir = mkdtempSync(join(tmpdir(), 'relief-desk-bench-'));
  try {
    const { ms, result: span } = await timed(() => buildLongLog(dir, size));
    const days = [span.from];
    while (days.at(-1) < span.to) days.push(calendar.dayAfter(days.at(-1)));
    const time = () => instantAt(calendar.dayAfter(span.to), '09:00');
    const [long, empty] = [Desk.open(dir, { time }), openWithAccounts(join(dir, 'empty'), time)];
    const megabytes = (statSync(databaseFileIn(dir)).size / 1e6).toFixed(0);
    console.log(
      `${long.core.ledger.headSeq.toLocaleString('en-US')} entries over ${days.length} trade dates, ${megabytes} MB, built in ${(ms / 1000).toFixed(0)} s`,
    );
    await measureQueries(long, days);
    await measureGrants(long, empty);
    for (const desk of [long, empty]) desk.close();
    await measureStart(dir);
    await measureStreaming(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
