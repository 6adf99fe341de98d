import type { BandRow, BandTable } from './bands.ts';
import { parsePrice, type Price } from './price.ts';
import { describeRange, rangesFrom } from './tiers.ts';

const startOf = (row: BandRow) => parsePrice(row.from) ?? 0;

/** The rows on which several tables can stand side by side. */
export function rangesOf(tables: readonly BandTable[]): { start: Price; range: string }[] {
  const starts = tables.flatMap((table) => table.rows.map(startOf));
  return rangesFrom(starts).map((range) => ({ start: range.start, range: describeRange(range) }));
}

export function rowAt(table: BandTable | undefined, price: Price): BandRow | undefined {
  return table?.rows.findLast((row) => startOf(row) <= price);
}
