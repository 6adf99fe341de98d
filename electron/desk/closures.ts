import type { Day } from '../../rules/day.ts';
import { shortSaleFrom } from '../../rules/market-events.ts';
import { describeRelief } from '../../rules/relief-words.ts';
import { formatDay, formatTime, instantOf, stampOf } from '../../rules/time.ts';
import { requireFuture, type Consequences } from './amendments.ts';
import type { MovedEnd, TermChange } from './entries.ts';
import type { Context } from './operation.ts';
import { Refusal } from './problems.ts';

/**
 * Ends that the calendar decides move with it: a circuit breaker's, and an expiration cycle's. Times that a person
 * chose stay as they are, with a warning. E-mini readings are of this trade date, which no closure can touch.
 */
export function ofClosure(day: Day, context: Context): Consequences {
  const { state, rulebook } = context;
  requireFuture(day, 'day', context);
  if (!rulebook.calendar.isTradingDay(day))
    throw new Refusal('conflict', `The exchange is already closed on ${formatDay(day)}.`);
  const { calendar } = rulebook.amended({ type: 'closure', day });
  const [starts, ends] = [rulebook.calendar.startOf(day), rulebook.calendar.endOf(day)];
  const falls = (stamp: string) => starts < instantOf(stamp) && instantOf(stamp) <= ends;
  const movedEnds: MovedEnd[] = [];
  const terms: TermChange[] = [[formatDay(day), 'a trading day', 'closed']];
  const warnings: string[] = [];
  const move = (end: Omit<MovedEnd, 'until'>, until: number, what: string) => {
    movedEnds.push({ ...end, until: stampOf(until) });
    terms.push([`End of ${what}`, formatTime(instantOf(end.was)), formatTime(until)]);
  };

  for (const { symbol, triggeredAt, until } of state.breakers.filter((each) => instantOf(each.until) === ends)) {
    const moved = shortSaleFrom(symbol, instantOf(triggeredAt), calendar);
    move({ symbol, was: until }, moved.until, `the circuit breaker in ${symbol}`);
  }
  for (const { id, relief } of [
    ...state.relief.map((each) => ({ id: each.id, relief: each })),
    ...state.approvals.map(({ id, proposal }) => ({ id, relief: proposal.relief })),
    ...state.requests.map(({ id, asked }) => ({ id, relief: asked })),
  ]) {
    const { from, until, throughCycle } = relief;
    const what = `${id}, ${describeRelief(relief, 3)}`;
    const cycleEnd = throughCycle ? calendar.endOf(calendar.lastDayOfCycle(throughCycle)) : undefined;
    if (cycleEnd && falls(until) && cycleEnd > instantOf(from)) move({ id, was: until }, cycleEnd, what);
    else if (falls(until)) warnings.push(`${what}, still ends ${formatTime(instantOf(until))}, on the closed day.`);
    else if (falls(from)) warnings.push(`${what}, still starts ${formatTime(instantOf(from))}, on the closed day.`);
  }

  const moves = terms.slice(1).map(([what, , until]) => ` ${what}: now ${until}.`);
  return {
    title: `Closed on ${formatDay(day)}`,
    news: `The exchange is closed on ${formatDay(day)}. The next trade date after it is ${formatDay(calendar.dayAfter(day))}.`,
    details: moves.join(''),
    about: { classes: 'all', stories: movedEnds.flatMap(({ id }) => id ?? []) },
    compare: [],
    terms,
    movedEnds,
    warnings,
  };
}
