import type { Database } from 'better-sqlite3';
import { statementsOf, type Statements } from './statements.ts';
import { StorageError } from './storage-error.ts';

export const SNAPSHOT_EVERY = 1000;

/** The folded state at every thousandth entry, so that no start or as-of view replays the whole log. */
export class Snapshots<State> {
  readonly #sql: Statements;

  constructor(db: Database) {
    this.#sql = statementsOf(db);
  }

  saveIfDue(seq: number, state: State): void {
    if (seq % SNAPSHOT_EVERY === 0)
      this.#sql('INSERT OR REPLACE INTO snapshots VALUES (?, ?)').run(seq, JSON.stringify(state));
  }

  latestUpTo(seq: number): { seq: number; state: State } | undefined {
    const row = this.#sql<{ seq: number; state: string }>(
      'SELECT * FROM snapshots WHERE seq <= ? ORDER BY seq DESC LIMIT 1',
    ).get(seq);
    try {
      return row && { seq: row.seq, state: JSON.parse(row.state) as State };
    } catch (cause) {
      throw new StorageError('A snapshot of the log cannot be read. Run "relief-desk log rebuild".', { cause });
    }
  }

  seqs(): number[] {
    return this.#sql<number>('SELECT seq FROM snapshots').pluck().all();
  }
}
