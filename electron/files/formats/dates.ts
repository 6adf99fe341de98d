import { addDays, DAY_MS, validDay, type Day } from '../../../rules/day.ts';
import { EASTERN, EXCHANGE_ZONE, instantAt, MINUTE_MS, SECOND_MS, type Instant } from '../../../rules/time.ts';
import type { DateOrder, ZoneName } from '../read-options.ts';

export interface DateStyle {
  order: DateOrder;
  /** Workbooks from older Macs count their days from 1904. */
  countsFrom1904?: boolean;
}

/** A date as it was written, with its time of day (HH:MM:SS.mmm) and zone where it has them. */
export interface Written {
  day: Day;
  clock?: string;
  /** A name, or minutes ahead of UTC. */
  zone?: ZoneName | number;
}

export const MIDNIGHT = '00:00:00.000';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const CLOCK =
  /(?:T|\b)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(?: ?([AP])\.?M\b\.?)?(?: ?([+-]\d\d(?::?\d\d)?)$|(Z)$)?/i;
const ZONE = /\b(?:(?:GMT|UTC)([+-]\d\d?(?::?\d\d)?)?|([EC])[SD]?T|([MP][SD]T))\b/i;
const WESTERN_HOURS: Record<string, number> = { MDT: -6, MST: -7, PDT: -7, PST: -8 };
const FILLER = /\b(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|at)\b|(?<=\d)(?:st|nd|rd|th)\b|[@,]/gi;

/** Reads a date, with or without a time, in the spellings of vendors, people and spreadsheets. */
export function readWritten(cell: string, style: DateStyle): Written | undefined {
  if (cell.length > 80) return undefined;
  const text = cell.normalize('NFKC');
  if (/^\d{5}([.,]\d+)?$/.test(text)) return fromSerial(Number(text.replace(',', '.')), style);
  if (/^[1-3]\d{9}(\.\d+|(\d{3}){0,3})$/.test(text)) return fromUnixTime(text);

  const clockMatch = CLOCK.exec(text);
  const zoneMatch = ZONE.exec(text);
  const date = text.replace(CLOCK, ' ').replace(ZONE, ' ').replace(FILLER, ' ').trim();
  const day = readDay(date, style.order);
  if (!day || !clockMatch) return day ? { day } : undefined;
  const clock = clockOf(clockMatch);
  return clock ? { day, clock, zone: zoneOf(clockMatch, zoneMatch) } : undefined;
}

/** Reads a date and a time of day that stand in two cells. A workbook keeps the time as a fraction of a day. */
export function readDateAndTime(date: string, time: string, style: DateStyle): Written | undefined {
  const day = readWritten(date, style)?.day;
  if (!day) return undefined;
  if (/^0([.,]\d+)?$/.test(time))
    return { day, clock: fromSerial(36526 + Number(time.replace(',', '.')), style)?.clock };
  return readWritten(`${day} ${time}`, style);
}

export function instantIn(zone: ZoneName | number, day: Day, clock: string): Instant {
  if (zone === 'ET' || zone === 'CT') return instantAt(day, clock, zone === 'ET' ? EASTERN : EXCHANGE_ZONE);
  return Date.parse(`${day}T${clock}Z`) - (zone === 'UTC' ? 0 : zone) * MINUTE_MS;
}

function readDay(text: string, order: DateOrder): Day | undefined {
  const compact = /^(\d{4}|\d\d)(\d\d)(\d\d)$/.exec(text);
  if (compact) return dayFrom(compact[1], compact[2], compact[3]);
  if (/[^a-z\d\s./'年月日-]/i.test(text)) return undefined;
  const parts = text.match(/\d+|[a-z]+/gi) ?? [];
  const [first = '', second = '', third = ''] = parts;
  if (parts.length !== 3) return undefined;
  if (/^\d{4}$/.test(first)) return dayFrom(first, second, third);
  if (/^\D/.test(first)) return dayFrom(third, first, second);
  const isDayFirst = /^\D/.test(second) || text.includes('.') || order === 'day-first';
  return isDayFirst ? dayFrom(third, second, first) : dayFrom(third, first, second);
}

function dayFrom(year = '', month = '', date = ''): Day | undefined {
  const named = month.length >= 3 ? MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1 : 0;
  const century = year.length === 2 ? (Number(year) < 73 ? 2000 : 1900) : 0;
  return validDay(century + Number(year), named || Number(month), Number(date));
}

function clockOf([, hours = '', minutes = '', seconds = '00', fraction = '', half]: RegExpExecArray):
  string | undefined {
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, '0')}:${minutes}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
}

function zoneOf(clockMatch: RegExpExecArray, zoneMatch: RegExpExecArray | null): Written['zone'] {
  const [, sign, hours, minutes = 0] = /^([+-])(\d\d??):?(\d\d)?$/.exec(clockMatch[6] ?? zoneMatch?.[1] ?? '') ?? [];
  if (sign) return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  if (zoneMatch?.[2]) return zoneMatch[2].toUpperCase() === 'E' ? 'ET' : 'CT';
  const western = WESTERN_HOURS[zoneMatch?.[3]?.toUpperCase() ?? ''];
  if (western) return western * 60;
  return (zoneMatch ?? clockMatch[7]) ? 'UTC' : undefined;
}

/** A spreadsheet counts days. Saved as text they keep about five decimals, which is good to the second. */
function fromSerial(serial: number, { countsFrom1904 }: DateStyle): Written | undefined {
  const ms = Math.round((serial * DAY_MS) / SECOND_MS) * SECOND_MS;
  const day = addDays(countsFrom1904 ? '1904-01-01' : '1899-12-30', Math.floor(ms / DAY_MS));
  if (day < '1973' || day > '2100') return undefined;
  return { day, clock: new Date(ms).toISOString().slice(11, 23) };
}

/** In seconds, or in thousandths, millionths or billionths of one. */
function fromUnixTime(text: string): Written {
  const stamp = new Date(Number(text.replace('.', '').padEnd(13, '0').slice(0, 13))).toISOString();
  return { day: stamp.slice(0, 10), clock: stamp.slice(11, 23), zone: 'UTC' };
}
