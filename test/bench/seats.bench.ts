/**
 * From sending a grant to its notice reaching the last of 500 seats. The desk is a process of its own, and the seats
 * share this one. Each is the desktop app's own client, over TLS, and asks for the overview after a change as its screen would.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { parseAddress } from '../../electron/floor/addresses.ts';
import { fingerprintAt, RemoteDesk } from '../../electron/floor/remote-desk.ts';
import { addAccounts, PASSWORD, startServer } from '../support/serve.ts';
import { median, report } from './figures.ts';

const SEATS = 500;
const GRANTS = 40;
const TARGET_MS = 100;
const GIVE_UP_MS = 10_000;

async function call(remote, token, name, input = {}) {
  const reply = await remote.call({ desk: 'live', token, name, input });
  if (reply.problem) throw new Error(reply.problem.detail);
  return reply.value;
}

/** Notes when each notice arrives, and how many grants its overview shows. */
function takeSeat(remote, token) {
  const seat = { notices: [], grantsShown: undefined, shownAt: 0 };
  let revision;
  seat.leave = remote.watch({ desk: 'live', token }, async ({ type, event, pulse }) => {
    if (type === 'notice') seat.notices.push({ seq: event.seq, at: performance.now() });
    if (type !== 'pulse' || pulse.revision === revision) return;
    revision = pulse.revision;
    // Real seats have a machine each, so one's question must not hold up another's reading of what has arrived.
    await nextTurn();
    const { length } = (await call(remote, token, 'overview')).relief;
    if (length !== seat.grantsShown) Object.assign(seat, { grantsShown: length, shownAt: performance.now() });
  });
  return seat;
}

async function untilAllShow(seats, grants) {
  const deadline = performance.now() + GIVE_UP_MS;
  while (seats.some(({ grantsShown }) => grantsShown !== grants) && performance.now() < deadline) await pause(20);
}

async function measure(url) {
  const address = parseAddress(url);
  const fingerprint = await fingerprintAt(address);
  const desk = new RemoteDesk(address, fingerprint);
  const signIn = async (name) => (await call(desk, undefined, 'signIn', { name, password: PASSWORD })).token;
  const [deskToken, brokerToken] = [await signIn('desk'), await signIn('broker')];
  const seats = [];
  while (seats.length < SEATS) {
    seats.push(...Array.from({ length: 50 }, () => takeSeat(new RemoteDesk(address, fingerprint), brokerToken)));
    await untilAllShow(seats, 0);
  }

  const grants = [];
  while (grants.length < GRANTS) {
    await pause(200);
    const relief = {
      check: 'limit-price',
      classes: ['XYZ'],
      effect: 'widen',
      multiplier: grants.length + 2,
      reason: 'News',
    };
    const sentAt = performance.now();
    const { seq } = await call(desk, deskToken, 'grantRelief', relief);
    await untilAllShow(seats, grants.length + 1);
    const arrivals = seats.map(({ notices }) => notices.find((notice) => notice.seq === seq)?.at ?? Infinity);
    const refreshedAt = Math.max(...seats.map(({ shownAt }) => shownAt));
    grants.push({ seq, noticeMs: Math.max(...arrivals) - sentAt, refreshMs: refreshedAt - sentAt });
  }
  for (const seat of seats) seat.leave();

  const expected = grants.map(({ seq }) => seq).join();
  return { grants, faulty: seats.filter(({ notices }) => notices.map(({ seq }) => seq).join() !== expected).length };
}

const dir = mkdtempSync(join(tmpdir(), 'relief-desk-bench-'));
await addAccounts(dir);
const server = await startServer(dir, '--tls');
try {
  const { grants, faulty } = await measure(server.url);
  const spread = (times) => `median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms`;
  const notices = grants.map(({ noticeMs }) => noticeMs);
  console.log(`${SEATS} seats over TLS, ${GRANTS} grants`);
  report('notice at the last seat', spread(notices), Math.max(...notices), TARGET_MS, ' ms');
  report('seats with a gap or a repeat', String(faulty), faulty, 0, '');
  report('new overview at the last seat', spread(grants.map(({ refreshMs }) => refreshMs)));
  if (faulty > 0) process.exitCode = 1;
} finally {
  await server.stop();
  rmSync(dir, { recursive: true });
}
