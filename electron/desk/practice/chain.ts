import type { Calendar } from '../../../rules/calendar.ts';
import { addMonths } from '../../../rules/day.ts';
import { DOLLAR, formatPrice } from '../../../rules/price.ts';
import { symbolOf } from '../../../rules/series.ts';
import type { Instant } from '../../../rules/time.ts';

/** Made-up companies. `nerves` is how much wider than usual their market-makers quote. */
export const PRACTICE_CLASSES = [
  { symbol: 'ACMX', name: 'Acmex Robotics', dpm: 'Practice DPM One', spot: 50, nerves: 1 },
  { symbol: 'BRLY', name: 'Barley Foods', dpm: 'Practice DPM One', spot: 25, nerves: 1 },
  { symbol: 'NOVX', name: 'Novex Biotech', dpm: 'Practice DPM Two', spot: 100, nerves: 5 },
  { symbol: 'ZEFR', name: 'Zefir Airways', dpm: 'Practice DPM Two', spot: 75, nerves: 3 },
];

const MONTHS_AHEAD = [1, 2, 4, 13];
const STRIKE_STEPS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
const NICKEL = DOLLAR / 20;

const inNickels = (dollars: number) => Math.max(1, Math.round(dollars * 20)) * NICKEL;

/** Plausible rather than priced: intrinsic value, plus time value that fades away from the money. */
export function practiceChain(calendar: Calendar, now: Instant) {
  const today = calendar.tradeDateOf(now);
  return PRACTICE_CLASSES.flatMap(({ symbol, spot, nerves }) =>
    MONTHS_AHEAD.flatMap((months) => {
      const expiration = calendar.lastDayOfCycle(addMonths(today, months).slice(0, 7));
      return STRIKE_STEPS.flatMap((step) =>
        (['C', 'P'] as const).map((right) => {
          const strike = spot + (step * spot) / 10;
          const intrinsic = Math.max(0, right === 'C' ? spot - strike : strike - spot);
          const value = intrinsic + 0.04 * spot * Math.sqrt(months) * Math.exp(-(step * step) / (2 + months));
          const bid = inNickels(value);
          return {
            series: symbolOf({ root: symbol, expiration, right, strike: strike * DOLLAR }),
            bid: formatPrice(bid),
            ask: formatPrice(bid + inNickels(nerves * (0.1 + 0.04 * value))),
            close: formatPrice(inNickels(value * (right === 'C' ? 1.1 : 0.9))),
          };
        }),
      );
    }),
  );
}
