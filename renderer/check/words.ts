import { formatPrice, type Price } from '../../rules/price.ts';
import type { VerdictCheck } from '../../rules/verdict.ts';
import type { Outcome } from '../../rules/vocabulary.ts';

export const CHECK_WORDS: Record<VerdictCheck, string> = {
  'quote-width': 'Width',
  'bid-size': 'Bid size',
  'ask-size': 'Ask size',
  'limit-price': 'Limit price',
};

export const OUTCOME_WORDS: Record<Outcome, string> = {
  fail: 'Fail',
  pass: 'Pass',
  deactivated: 'Deactivated',
  skipped: 'Skipped',
  'no-rule': 'No rule',
};

export const OUTCOME_TONES: Partial<Record<Outcome, string>> = { fail: 'bad', pass: 'good', deactivated: 'warn' };

export const figure = (count: number) => count.toLocaleString('en-US');

/** A strike or an axis label: no cents unless it has some. */
export const dollars = (price: Price) => formatPrice(price).replace(/\.00$/, '');

export function spanOf<Value>([first, last]: readonly [Value, Value], format: (value: Value) => string): string {
  return first === last ? format(first) : `${format(first)} to ${format(last)}`;
}
