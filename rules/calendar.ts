import { addDays, addMonths, FRIDAY, partsOf, SATURDAY, SUNDAY, weekdayOf, type Day } from './day.ts';
import { holidaysOf, nthWeekday, shortDaysOf } from './holidays.ts';
import { calendarDayOf, instantAt, type Instant } from './time.ts';

export interface Session {
  /** Regular hours, both ends included. */
  opens: Instant;
  ends: Instant;
  /** The close of the underlying markets, at which end-of-day files are judged. */
  close: Instant;
}

export class Calendar {
  readonly #closures: ReadonlySet<Day>;
  readonly #holidays = new Map<number, Day[]>();

  constructor(unscheduledClosures: Iterable<Day>) {
    this.#closures = new Set(unscheduledClosures);
  }

  isTradingDay(day: Day): boolean {
    const weekday = weekdayOf(day);
    if (weekday === SATURDAY || weekday === SUNDAY || this.#closures.has(day)) return false;
    const [year] = partsOf(day);
    const holidays = this.#holidays.get(year) ?? holidaysOf(year);
    this.#holidays.set(year, holidays);
    return !holidays.includes(day);
  }

  dayAfter(day: Day): Day {
    return this.#firstTradingDay(addDays(day, 1), 1);
  }

  dayBefore(day: Day): Day {
    return this.#firstTradingDay(addDays(day, -1), -1);
  }

  tradeDateOf(instant: Instant): Day {
    const day = calendarDayOf(instant);
    return instant < this.endOf(day) ? this.#firstTradingDay(day, 1) : this.dayAfter(day);
  }

  startOf(tradeDate: Day): Instant {
    return this.endOf(this.dayBefore(tradeDate));
  }

  endOf(tradeDate: Day): Instant {
    return instantAt(tradeDate, '17:00');
  }

  sessionOf(tradeDate: Day): Session {
    const hour = shortDaysOf(partsOf(tradeDate)[0]).includes(tradeDate) ? 12 : 15;
    return {
      opens: instantAt(tradeDate, '08:30'),
      ends: instantAt(tradeDate, `${hour}:15`),
      close: instantAt(tradeDate, `${hour}:00`),
    };
  }

  /** The last trade date of an expiration cycle, given as YYYY-MM. */
  lastDayOfCycle(cycle: string): Day {
    const [year, month] = partsOf(`${cycle}-01`);
    return this.#firstTradingDay(nthWeekday(year, month, FRIDAY, 3), -1);
  }

  /** The first expiration cycle that has not ended before a trade date. */
  nextCycleOf(tradeDate: Day): string {
    const month = tradeDate.slice(0, 7);
    return this.lastDayOfCycle(month) >= tradeDate ? month : addMonths(tradeDate, 1).slice(0, 7);
  }

  #firstTradingDay(from: Day, step: 1 | -1): Day {
    let day = from;
    while (!this.isTradingDay(day)) day = addDays(day, step);
    return day;
  }
}
