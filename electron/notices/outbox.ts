import type { Database } from 'better-sqlite3';
import { statementsOf, type Statements } from '../log/statements.ts';

export type Channel = 'floor' | 'terminal' | 'mail' | 'webhook';

export interface Addressee {
  channel: Channel;
  /** An account for a terminal message, a subscriber for mail and webhooks, and empty for the floor. */
  recipient: string;
}

/** Who is owed each notice. Its rows are committed together with the change that they announce. */
export class Outbox {
  readonly #sql: Statements;

  constructor(db: Database) {
    this.#sql = statementsOf(db);
  }

  enqueue(seq: number, addressees: readonly Addressee[]): void {
    const insert = this.#sql('INSERT INTO deliveries (seq, channel, recipient) VALUES (?, ?, ?)');
    for (const { channel, recipient } of addressees) insert.run(seq, channel, recipient);
  }
}
