import { formatPrice } from '../../../rules/price.ts';
import type { Checkable } from '../../../rules/records.ts';
import { isSameSeries, parseSeries, symbolOf, type Series } from '../../../rules/series.ts';
import { reportOf, VERDICT_CHECKS, type Verdict } from '../../../rules/verdict.ts';
import { csvHeader, csvRows } from '../csv-export.ts';
import { seriesOf, VERDICT_COLUMNS, verdictRow } from '../verdict-rows.ts';
import type { ResultFilter } from './filter.ts';
import type { Store } from './store.ts';

const KINDS = VERDICT_CHECKS.length;

/** Says which class each root of the file belongs to. */
export function classesOf(store: Store): ReadonlyMap<string, string> {
  return new Map(store.roots.map((root) => [root, store.engineAt(0).facts.rulebook.classOf(root)]));
}

function seriesTest(store: Store, filter: ResultFilter): (series: Series) => boolean {
  const { expirations, strikes, series: text } = filter;
  const classes = classesOf(store);
  const typed = parseSeries(text ?? '');
  return (series) =>
    (!filter.class || classes.get(series.root) === filter.class) &&
    (!expirations || (expirations[0] <= series.expiration && series.expiration <= expirations[1])) &&
    (!strikes || (strikes[0] <= series.strike && series.strike <= strikes[1])) &&
    (!text || (typed ? isSameSeries(typed, series) : symbolOf(series).includes(text)));
}

/** The checks that pass a filter, in the file's order. */
export class Selection {
  readonly #store: Store;
  /** Each is a record's index times KINDS, plus the check's place in VERDICT_CHECKS. */
  readonly #keys: Uint32Array;

  constructor(store: Store, filter: ResultFilter) {
    const keys = new Uint32Array(store.length * (KINDS - 1));
    const checks = VERDICT_CHECKS.flatMap((check, place) => ((filter.check ?? check) === check ? [place] : []));
    const isWanted = seriesTest(store, filter);
    let length = 0;
    for (let index = 0; index < store.length; index++) {
      const before = length;
      for (const check of checks) {
        const outcome = store.outcomeAt(index, check);
        if (outcome && outcome === (filter.outcome ?? outcome)) keys[length++] = index * KINDS + check;
      }
      if (length > before && !isWanted(store.seriesAt(index))) length = before;
    }
    this.#store = store;
    this.#keys = keys.slice(0, length);
  }

  get total(): number {
    return this.#keys.length;
  }

  rows(offset: number, limit: number) {
    return this.#explained(offset, limit).map(({ file, line, record, verdict }) => ({
      file,
      line,
      id: record.id,
      at: record.at,
      series: seriesOf(record),
      entered: describeEntry(record),
      ...reportOf(verdict),
    }));
  }

  csv(offset: number, limit: number): string {
    const rows = this.#explained(offset, limit).map(({ file, line, record, verdict }) =>
      verdictRow(file, line, record, verdict),
    );
    return (offset === 0 ? csvHeader(VERDICT_COLUMNS) : '') + csvRows(rows);
  }

  #explained(offset: number, limit: number): { file: string; line: number; record: Checkable; verdict: Verdict }[] {
    return [...this.#keys.subarray(offset, offset + limit)].flatMap((key) => {
      const index = Math.floor(key / KINDS);
      const record = this.#store.recordAt(index);
      const verdicts = this.#store.engineAt(index).explain(record);
      const verdict = verdicts.find(({ check }) => check === VERDICT_CHECKS[key % KINDS]);
      return verdict ? [{ ...this.#store.placeAt(index), record, verdict }] : [];
    });
  }
}

/** "55.10 at 55.90, 45 × 45", "buy 2.50" or "debit 2.10" */
function describeEntry(record: Checkable): string {
  const price = (value: number | undefined, otherwise: string) =>
    value === undefined ? otherwise : formatPrice(value);
  if (record.type !== 'quote')
    return `${record.type === 'order' ? record.side : record.net} ${price(record.limit, 'at market')}`;
  const { bid, ask, bidSize, askSize } = record;
  const sizes = (bidSize ?? askSize) === undefined ? '' : `, ${bidSize ?? '–'} × ${askSize ?? '–'}`;
  return `${price(bid, 'no bid')} at ${price(ask, 'no ask')}${sizes}`;
}
