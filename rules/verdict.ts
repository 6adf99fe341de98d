import { formatPrice, type Price } from './price.ts';
import type { Outcome } from './vocabulary.ts';

/** Collects the steps of an explanation. Checks are given one only when somebody will read it. */
export type Why = string[];

export const VERDICT_CHECKS = ['quote-width', 'bid-size', 'ask-size', 'limit-price'] as const;
export type VerdictCheck = (typeof VERDICT_CHECKS)[number];

export interface Verdict {
  check: VerdictCheck;
  outcome: Outcome;
  circular?: string;
  /** On pass and fail: a Price, or for a size a number of contracts. */
  allowed?: number;
  actual?: number;
  action?: 'reject' | 'route-omt';
  /** With an explanation: the market that an order was measured against, in words. */
  reference?: string;
  /** With an explanation: the furthest ask or limit that would pass. */
  furthest?: { price: Price; as: 'ask' | 'buy' | 'sell' | 'debit' | 'credit' };
  why?: Why;
}

/** A verdict as other programs receive it, with prices as decimal text. */
export interface VerdictReport extends Omit<Verdict, 'allowed' | 'actual' | 'furthest'> {
  allowed?: string | number;
  actual?: string | number;
  furthest?: { price: string; as: NonNullable<Verdict['furthest']>['as'] };
}

export function reportOf(verdict: Verdict): VerdictReport {
  const { check, outcome, action, allowed, actual, circular, reference, furthest, why } = verdict;
  const isSize = check === 'bid-size' || check === 'ask-size';
  const show = (value?: number) => (value === undefined || isSize ? value : formatPrice(value));
  return {
    check,
    outcome,
    action,
    allowed: show(allowed),
    actual: show(actual),
    circular,
    reference,
    furthest: furthest && { price: formatPrice(furthest.price), as: furthest.as },
    why,
  };
}
