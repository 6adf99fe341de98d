import {
  addDays,
  dayOf,
  FRIDAY,
  MONDAY,
  SATURDAY,
  SUNDAY,
  THURSDAY,
  weekdayOf,
  weekdayOnOrAfter,
  type Day,
} from './day.ts';

const JUNETEENTH_FROM = 2022;

export function nthWeekday(year: number, month: number, weekday: number, nth: number): Day {
  return weekdayOnOrAfter(dayOf(year, month, 7 * nth - 6), weekday);
}

/** The anonymous Gregorian computus. */
function easter(year: number): Day {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const lunar = Math.floor((8 * century + 13) / 25);
  const epact = (19 * golden + century - Math.floor(century / 4) - lunar + 15) % 30;
  const fullMoon = addDays(dayOf(year, 3, 21), epact - Math.floor((golden + 11 * epact) / 319));
  return weekdayOnOrAfter(addDays(fullMoon, 1), SUNDAY);
}

function observed(holiday: Day): Day {
  const weekday = weekdayOf(holiday);
  return addDays(holiday, weekday === SATURDAY ? -1 : weekday === SUNDAY ? 1 : 0);
}

const thanksgiving = (year: number) => nthWeekday(year, 11, THURSDAY, 4);

/** A Saturday New Year's Day is observed in the year before, so it closes no day of this one. */
export function holidaysOf(year: number): Day[] {
  return [
    observed(dayOf(year, 1, 1)),
    nthWeekday(year, 1, MONDAY, 3),
    nthWeekday(year, 2, MONDAY, 3),
    weekdayOnOrAfter(addDays(easter(year), -7), FRIDAY),
    weekdayOnOrAfter(dayOf(year, 5, 25), MONDAY),
    ...(year >= JUNETEENTH_FROM ? [observed(dayOf(year, 6, 19))] : []),
    observed(dayOf(year, 7, 4)),
    nthWeekday(year, 9, MONDAY, 1),
    thanksgiving(year),
    observed(dayOf(year, 12, 25)),
  ];
}

export function shortDaysOf(year: number): Day[] {
  return [dayOf(year, 7, 3), addDays(thanksgiving(year), 1), dayOf(year, 12, 24)];
}
