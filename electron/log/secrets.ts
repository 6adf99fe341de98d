import type { Database } from 'better-sqlite3';
import { statementsOf, type Statements } from './statements.ts';

/** Password hashes and channel credentials. They live beside the log, never in it. */
export class Secrets {
  readonly #sql: Statements;

  constructor(db: Database) {
    this.#sql = statementsOf(db);
  }

  get(name: string): string | undefined {
    return this.#sql<string>('SELECT value FROM secrets WHERE name = ?').pluck().get(name);
  }

  set(name: string, value: string): void {
    this.#sql('INSERT OR REPLACE INTO secrets VALUES (?, ?)').run(name, value);
  }

  delete(name: string): void {
    this.#sql('DELETE FROM secrets WHERE name = ?').run(name);
  }
}
