import type { Calendar } from './calendar.ts';
import type { CircularFor } from './circular.ts';
import type { Day } from './day.ts';
import type { Price } from './price.ts';
import type { Rulebook } from './rulebook.ts';
import { calendarDayOf, instantAt, type Instant } from './time.ts';

/** Includes its start and excludes its end. */
export interface Period {
  from: Instant;
  until: Instant;
}

/** A short sale circuit breaker in the stock under a class. */
export interface ShortSale extends Period {
  symbol: string;
}

/** A period in which an E-mini reading holds Level A classes at Level B. */
export interface EMiniShift extends Period {
  move: Price;
}

export interface EMiniReading {
  at: Instant;
  price: Price;
  close: Price;
}

export type EMiniRule = NonNullable<CircularFor<'limit-price'>['eMini']>;

export function shortSaleFrom(symbol: string, trigger: Instant, calendar: Calendar): ShortSale {
  return { symbol, from: trigger, until: calendar.endOf(calendar.dayAfter(calendarDayOf(trigger))) };
}

export function eMiniRuleOn(tradeDate: Day, rulebook: Rulebook): EMiniRule | undefined {
  return rulebook.circularFor('limit-price', 'CBOE', 'open', tradeDate)?.eMini;
}

export const READING_RESULTS = {
  'level-b': 'Level B for the day',
  quiet: 'too small a move to change the level',
  'too-late': 'taken too late to change the level',
  'no-rule': 'no E-mini rule is in effect',
};
export type EMiniResult = keyof typeof READING_RESULTS;

export function judgeEMini({ at, price, close }: EMiniReading, rulebook: Rulebook): EMiniResult {
  const tradeDate = rulebook.calendar.tradeDateOf(at);
  const rule = eMiniRuleOn(tradeDate, rulebook);
  if (!rule) return 'no-rule';
  if (at > instantAt(tradeDate, rule.takenBy)) return 'too-late';
  return Math.abs(price - close) > rule.points ? 'level-b' : 'quiet';
}

export function eMiniShiftFrom(reading: EMiniReading, rulebook: Rulebook): EMiniShift | undefined {
  if (judgeEMini(reading, rulebook) !== 'level-b') return undefined;
  const { calendar } = rulebook;
  return {
    from: reading.at,
    until: calendar.endOf(calendar.tradeDateOf(reading.at)),
    move: reading.price - reading.close,
  };
}
