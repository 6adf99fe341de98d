import Sqlite from 'better-sqlite3';
import { databaseFileIn } from '../../electron/log/database.ts';
import { GENESIS_HASH, hashOf } from '../../electron/log/entry.ts';
import { openDesk, WIDEN_XYZ } from './desk.ts';

/** A closed desk of eleven entries: five that set it up, then six grants. */
export async function closedDesk() {
  const fixture = openDesk();
  for (const name of ['AAA', 'BBB', 'CCC', 'DDD', 'EEE', 'FFF'])
    await fixture.as('desk')('grantRelief', { ...WIDEN_XYZ, classes: [name], reason: `News in ${name}` });
  const head = fixture.desk.core.history.log.head();
  fixture.desk.close();
  return Object.assign(fixture, { head, file: databaseFileIn(fixture.dir) });
}

/** Changes a desk's file as someone with a SQLite client could. `change` is SQL, or a function of the database. */
export function tamper(dir, change) {
  const db = new Sqlite(databaseFileIn(dir)).unsafeMode();
  try {
    for (const name of db.prepare("SELECT name FROM sqlite_schema WHERE type = 'trigger'").pluck().all())
      db.exec(`DROP TRIGGER ${name}`);
    if (typeof change === 'string') db.exec(change);
    else change(db);
  } finally {
    db.close();
  }
}

/** Gives every entry the hash that fits its content, as a careful forger would. */
export function rechain(db) {
  let hash = GENESIS_HASH;
  for (const row of db.prepare('SELECT * FROM log ORDER BY seq').all()) {
    hash = hashOf(hash, row);
    db.prepare('UPDATE log SET hash = ? WHERE seq = ?').run(hash, row.seq);
  }
}

/** Pads the log with entries that change nothing, in one transaction. */
export function padLog({ core }, entries) {
  core.ledger.write(() => {
    for (let count = 0; count < entries; count++)
      core.ledger.commit({ kind: 'sign-in-failed', data: {}, summary: 'Failed sign-in' }, '(desk)', core.clock.now());
  });
}
