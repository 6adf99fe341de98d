/** A calendar date as YYYY-MM-DD, which sorts as text. */
export type Day = string;

export const DAY_MS = 86_400_000;
export const SUNDAY = 0;
export const MONDAY = 1;
export const THURSDAY = 4;
export const FRIDAY = 5;
export const SATURDAY = 6;

const two = (value: number) => String(value).padStart(2, '0');

function daysInMonth(year: number, month: number): number {
  return new Date(Date.UTC(year, month, 0)).getUTCDate();
}

export function dayOf(year: number, month: number, date: number): Day {
  return `${year}-${two(month)}-${two(date)}`;
}

/** Undefined when there is no such date, or it lies outside the years of listed options. */
export function validDay(year: number, month: number, date: number): Day | undefined {
  const exists = month >= 1 && month <= 12 && date >= 1 && date <= daysInMonth(year, month);
  return exists && year >= 1973 && year <= 2099 ? dayOf(year, month, date) : undefined;
}

export function parseDay(text: string): Day | undefined {
  return /^\d{4}-\d\d-\d\d$/.test(text) ? validDay(...partsOf(text)) : undefined;
}

export function partsOf(day: Day): [year: number, month: number, date: number] {
  return [Number(day.slice(0, 4)), Number(day.slice(5, 7)), Number(day.slice(8, 10))];
}

export function utcDayOf(epochMs: number): Day {
  return new Date(epochMs).toISOString().slice(0, 10);
}

export function weekdayOf(day: Day): number {
  return new Date(day).getUTCDay();
}

export function addDays(day: Day, days: number): Day {
  return utcDayOf(Date.parse(day) + days * DAY_MS);
}

export function daysBetween(from: Day, to: Day): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

/** The 31st clamps to the last day of a shorter month. */
export function addMonths(day: Day, months: number): Day {
  const [year, month, date] = partsOf(day);
  const index = year * 12 + month - 1 + months;
  const [newYear, newMonth] = [Math.floor(index / 12), (index % 12) + 1];
  return dayOf(newYear, newMonth, Math.min(date, daysInMonth(newYear, newMonth)));
}

export function weekdayOnOrAfter(day: Day, weekday: number): Day {
  return addDays(day, (weekday - weekdayOf(day) + 7) % 7);
}
