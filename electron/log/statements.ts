import type { Database, Statement } from 'better-sqlite3';

export type Statements = <Row = unknown>(sql: string) => Statement<unknown[], Row>;

/** Prepares each statement once, on first use, so that SQL can stand beside the code that runs it. */
export function statementsOf(db: Database): Statements {
  const prepared = new Map<string, Statement>();
  return <Row>(sql: string) => {
    let statement = prepared.get(sql);
    if (!statement) prepared.set(sql, (statement = db.prepare(sql)));
    return statement as Statement<unknown[], Row>;
  };
}
