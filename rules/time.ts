import { DAY_MS, parseDay, partsOf, utcDayOf, weekdayOf, type Day } from './day.ts';

/** Milliseconds since the epoch. */
export type Instant = number;
/** An instant as it is stored and sent: ISO 8601 with an offset. */
export type Stamp = string;
export type Zone = 'America/Chicago' | 'America/New_York';

export const EXCHANGE_ZONE: Zone = 'America/Chicago';
export const EASTERN: Zone = 'America/New_York';
export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const STAMP = /^(\d{4}-\d\d-\d\d)[T ]((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?)(Z|[+-]\d\d(?::?\d\d)?)$/i;

/** Intl is slow, and offsets change only on the hour, so each hour is asked for once. */
function offsetReader(timeZone: Zone): (instant: Instant) => number {
  const known = new Map<number, number>();
  let format: Intl.DateTimeFormat | undefined;
  return (instant) => {
    const hour = Math.floor(instant / HOUR_MS);
    let offset = known.get(hour);
    if (offset === undefined) {
      format ??= new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'shortOffset' });
      offset = Number(format.format(instant).split('GMT')[1]) * HOUR_MS;
      if (known.size > 50_000) known.clear();
      known.set(hour, offset);
    }
    return offset;
  };
}

const offsetMs = {
  'America/Chicago': offsetReader('America/Chicago'),
  'America/New_York': offsetReader('America/New_York'),
};

function wallClock(instant: Instant, zone: Zone = EXCHANGE_ZONE): string {
  return new Date(instant + offsetMs[zone](instant)).toISOString();
}

/** The instant at which a wall clock shows `time` (HH:MM, or with seconds). A repeated hour gives its first pass. */
export function instantAt(day: Day, time: string, zone: Zone = EXCHANGE_ZONE): Instant {
  const wall = Date.parse(`${day}T${time}Z`);
  const before = offsetMs[zone](wall - DAY_MS);
  const after = offsetMs[zone](wall + DAY_MS);
  const fits = (offset: number) => offsetMs[zone](wall - offset) === offset;
  return wall - (fits(before) || !fits(after) ? before : after);
}

/** The date on the exchange's wall calendar, which after 17:00 is not the trade date. */
export function calendarDayOf(instant: Instant): Day {
  return utcDayOf(instant + offsetMs[EXCHANGE_ZONE](instant));
}

/** Undefined without an offset: a bare time would mean something else on every machine. */
export function parseStamp(text: string): Instant | undefined {
  const [, day = '', time = '', offset = ''] = STAMP.exec(text) ?? [];
  if (!parseDay(day)) return undefined;
  const minutes = offset.length > 3 ? offset.slice(-2) : '00';
  const zone = offset.length === 1 ? 'Z' : `${offset.slice(0, 3)}:${minutes}`;
  const instant = Date.parse(`${day}T${time}${zone}`);
  return Number.isNaN(instant) ? undefined : instant;
}

export function stampOf(instant: Instant): Stamp {
  const hours = -offsetMs[EXCHANGE_ZONE](instant) / HOUR_MS;
  return `${wallClock(instant).replace(/(\.000)?Z$/, '')}-0${hours}:00`;
}

export function instantOf(stamp: Stamp): Instant {
  return Date.parse(stamp);
}

/** "09:41:07", on the exchange's clock. */
export function timeOfDay(instant: Instant): string {
  return wallClock(instant).slice(11, 19);
}

/** "09:15", for the deadlines that a circular states in Eastern time. */
export function easternTimeOf(instant: Instant): string {
  return wallClock(instant, EASTERN).slice(11, 16);
}

/** "Wed 1 Mar 2017" */
export function formatDay(day: Day): string {
  const [year, month, date] = partsOf(day);
  return `${WEEKDAYS[weekdayOf(day)] ?? ''} ${date} ${MONTHS[month - 1] ?? ''} ${year}`;
}

/** "Mar 2017", from 2017-03. */
export function formatCycle(cycle: string): string {
  return formatDay(`${cycle}-01`).slice(-8);
}

/** "17:00 CT", with the date unless it is the same as that of `seenFrom`. */
export function formatTime(instant: Instant, seenFrom?: Instant): string {
  const time = `${timeOfDay(instant).slice(0, 5)} CT`;
  const day = calendarDayOf(instant);
  const isSameDay = seenFrom !== undefined && calendarDayOf(seenFrom) === day;
  return isSameDay ? time : `${formatDay(day)}, ${time}`;
}

/** "7 h 19 m": the two largest units. */
export function formatDuration(ms: number): string {
  const whole = (unit: number, within = Infinity) => Math.floor((Math.max(ms, 0) % within) / unit);
  if (ms >= DAY_MS) return `${whole(DAY_MS)} d ${whole(HOUR_MS, DAY_MS)} h`;
  if (ms >= HOUR_MS) return `${whole(HOUR_MS)} h ${whole(MINUTE_MS, HOUR_MS)} m`;
  return ms >= MINUTE_MS ? `${whole(MINUTE_MS)} m` : `${whole(SECOND_MS)} s`;
}
