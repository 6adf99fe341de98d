import { bundledRulebook } from '../../rules/bundled.ts';
import { Engine } from '../../rules/engine.ts';
import type { EMiniShift, ShortSale } from '../../rules/market-events.ts';
import { parsePrice } from '../../rules/price.ts';
import type { Rulebook } from '../../rules/rulebook.ts';
import { instantOf } from '../../rules/time.ts';
import type { Breaker, Reading, State } from './state.ts';

/** States are immutable, so what is built from one can be kept for as long as it lives. */
function remembered<Key extends object, Value>(build: (key: Key) => Value): (key: Key) => Value {
  const built = new WeakMap<Key, Value>();
  return (key) => {
    let value = built.get(key);
    if (value === undefined) built.set(key, (value = build(key)));
    return value;
  };
}

const amendedRulebook = remembered((amendments: State['amendments']) =>
  amendments.reduce((rulebook, amendment) => rulebook.amended(amendment), bundledRulebook),
);

export function shortSaleOf({ symbol, triggeredAt, until }: Breaker): ShortSale {
  return { symbol, from: instantOf(triggeredAt), until: instantOf(until) };
}

export function holdsLevelB({ result, correctedBy }: Reading): boolean {
  return result === 'level-b' && !correctedBy;
}

/** Moving the level is the desk's decision, so it starts when the reading is entered. */
function shiftOf({ enteredAt, tradeDate, move }: Reading, { calendar }: Rulebook): EMiniShift {
  return { from: instantOf(enteredAt), until: calendar.endOf(tradeDate), move: parsePrice(move) ?? 0 };
}

export const engineOf = remembered((state: State) => {
  const rulebook = amendedRulebook(state.amendments);
  return new Engine({
    rulebook,
    relief: state.relief,
    shortSales: state.breakers.map(shortSaleOf),
    eMiniShifts: state.readings.filter(holdsLevelB).map((reading) => shiftOf(reading, rulebook)),
    rangeBy: state.settings.rangeBy,
  });
});
