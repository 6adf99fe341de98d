import { formatPrice, type Price } from './price.ts';

/** Prices from `start` up to but not including `end`. "Above 5.00" starts at 5.0001. */
export interface PriceRange {
  start: Price;
  end: Price;
}

export interface Tier extends PriceRange {
  /** A price, or in a size table a number of contracts. */
  amount: number;
}

export const NO_END = Number.MAX_SAFE_INTEGER;

export function tierAt(tiers: readonly Tier[], price: Price): Tier {
  for (const tier of tiers) if (price < tier.end) return tier;
  throw new RangeError(`No tier holds ${formatPrice(price)}`);
}

export function rangesFrom(starts: readonly Price[]): PriceRange[] {
  const sorted = [...new Set(starts)].sort((a, b) => a - b);
  return sorted.map((start, index) => ({ start, end: sorted[index + 1] ?? NO_END }));
}

/** The ranges within which none of the given tables changes its amount. */
export function commonRanges(tables: readonly (readonly Tier[])[]): PriceRange[] {
  return rangesFrom(tables.flat().map((tier) => tier.start));
}

/** Tier edges are whole cents, so one unit more marks "above" or "up to and including". */
export const isPastEdge = (price: Price) => price % 100 === 1;

export function describeRange({ start, end }: PriceRange): string {
  const lower = isPastEdge(start) ? `over ${formatPrice(start - 1)}` : formatPrice(start);
  if (end === NO_END) return start === 0 ? 'any price' : isPastEdge(start) ? lower : `${lower} and over`;
  if (isPastEdge(end)) return `${lower} to ${formatPrice(end - 1)}`;
  return start === 0 ? `under ${formatPrice(end)}` : `${lower} to under ${formatPrice(end)}`;
}
