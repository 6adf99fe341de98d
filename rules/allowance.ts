import type { Period } from './market-events.ts';
import {
  formatMultiplier,
  formatPrice,
  multiply,
  parseMultiplier,
  parsePrice,
  UNCHANGED,
  type Multiplier,
  type Price,
} from './price.ts';
import type { Relief } from './relief.ts';
import { parseSeries, type Series } from './series.ts';
import { instantOf } from './time.ts';
import type { Why } from './verdict.ts';

/** Relief with its text read into numbers. */
export interface Grant extends Period {
  relief: Relief;
  series: readonly Series[];
  multiplier: Multiplier;
  leapsMultiplier: Multiplier;
  amount: Price;
}

const grants = new WeakMap<Relief, Grant>();

export function grantOf(relief: Relief): Grant {
  let grant = grants.get(relief);
  if (!grant) {
    const multiplier = parseMultiplier(relief.multiplier ?? '') ?? UNCHANGED;
    grant = {
      relief,
      from: instantOf(relief.from),
      until: instantOf(relief.until),
      series: relief.series?.flatMap((symbol) => parseSeries(symbol) ?? []) ?? [],
      multiplier,
      leapsMultiplier: parseMultiplier(relief.leapsMultiplier ?? '') ?? multiplier,
      amount: parsePrice(relief.amount ?? '') ?? 0,
    };
    grants.set(relief, grant);
  }
  return grant;
}

interface Best {
  value: number;
  by: Relief;
}

/** The most generous of each kind of relief that covers a series. Overlapping relief does not multiply. */
export interface Allowance {
  deactivatedBy?: Relief;
  multiplier?: Best;
  amount?: Best;
  contracts?: Best;
}

export function allowanceOf(grant: Grant, isLeaps: boolean): Allowance {
  const by = grant.relief;
  if (by.effect === 'deactivate') return { deactivatedBy: by };
  if (by.contracts) return { contracts: { value: by.contracts, by } };
  if (grant.amount) return { amount: { value: grant.amount, by } };
  return { multiplier: { value: isLeaps ? grant.leapsMultiplier : grant.multiplier, by } };
}

const larger = (a?: Best, b?: Best) => (a && (!b || a.value >= b.value) ? a : b);
const smaller = (a?: Best, b?: Best) => (a && (!b || a.value <= b.value) ? a : b);

export function mostGenerous(a: Allowance, b: Allowance): Allowance {
  return {
    deactivatedBy: a.deactivatedBy ?? b.deactivatedBy,
    multiplier: larger(a.multiplier, b.multiplier),
    amount: larger(a.amount, b.amount),
    contracts: smaller(a.contracts, b.contracts),
  };
}

export function nameOf({ id, reason }: Relief): string {
  return `Relief${id ? ` ${id}` : ''} (${reason})`;
}

export function widen(limit: Price, { multiplier, amount }: Allowance, why?: Why): Price {
  const multiplied = multiplier ? multiply(limit, multiplier.value) : limit;
  if (amount && amount.value > multiplied) {
    why?.push(`${nameOf(amount.by)}, flat amount: ${formatPrice(amount.value)}`);
    return amount.value;
  }
  if (multiplier)
    why?.push(`${nameOf(multiplier.by)}, ${formatMultiplier(multiplier.value)}x: ${formatPrice(multiplied)}`);
  return multiplied;
}
