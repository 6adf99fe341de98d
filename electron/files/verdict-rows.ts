import type { Checkable } from '../../rules/records.ts';
import { symbolOf } from '../../rules/series.ts';
import { stampOf } from '../../rules/time.ts';
import { reportOf, type Verdict } from '../../rules/verdict.ts';
import type { CsvCell } from './csv-export.ts';

export const VERDICT_COLUMNS = 'file line id at series check outcome action allowed actual circular why'.split(' ');

/** A complex order's legs are joined with a space. */
export function seriesOf(record: Checkable): string {
  return record.type === 'complex' ? record.legs.map((leg) => symbolOf(leg.series)).join(' ') : symbolOf(record.series);
}

export function verdictRow(file: string, line: number, record: Checkable, verdict: Verdict): CsvCell[] {
  const { check, outcome, action, allowed, actual, circular, why } = reportOf(verdict);
  const heading = [file, line, record.id, stampOf(record.at), seriesOf(record)];
  return [...heading, check, outcome, action, allowed, actual, circular, why?.join(' > ')];
}
