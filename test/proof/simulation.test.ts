import { expect, test } from 'vitest';
import { SNAPSHOT_EVERY } from '../../electron/log/snapshots.ts';
import { LAST_DAY, tradeDateAt } from './model.ts';
import { Simulation } from './simulation.ts';

const SEEDS = (process.env.SIMULATION_SEEDS ?? '1').split(',');
/** Enough for the log to pass its first snapshot. */
const STEPS = Number(process.env.SIMULATION_STEPS ?? 1300);

test.each(SEEDS)(
  'seed %s: the live desk, a replay and every as-of answer agree with the model',
  { timeout: 0 },
  async (seed) => {
    const simulation = new Simulation(seed);
    const days = new Set();
    for (let step = 0; step < STEPS && !days.has(LAST_DAY); step++) {
      await simulation.step();
      const { day } = tradeDateAt(simulation.now);
      days.add(day < LAST_DAY ? day : LAST_DAY);
    }
    await simulation.finish();

    const entries = simulation.fixture.desk.core.ledger.headSeq;
    console.log(`Seed ${seed}: ${days.size} trade dates, ${entries} entries, ${JSON.stringify(simulation.tally)}`);
    expect(entries).toBeGreaterThan(Math.min(STEPS / 2, SNAPSHOT_EVERY));
  },
);
