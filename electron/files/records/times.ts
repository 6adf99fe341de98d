import type { Calendar } from '../../../rules/calendar.ts';
import { DAY_MS } from '../../../rules/day.ts';
import { InputError, quoted } from '../../../rules/input-error.ts';
import type { Price } from '../../../rules/price.ts';
import type { Quote } from '../../../rules/records.ts';
import { calendarDayOf, formatTime, type Instant } from '../../../rules/time.ts';
import { instantIn, MIDNIGHT, readDateAndTime, readWritten, type Written } from '../formats/dates.ts';
import { readDecimal } from '../formats/numbers.ts';
import { plainName, type Table } from '../formats/table.ts';
import { UnclearError, ZONE_NAMES, type ReadOptions, type ZoneName } from '../read-options.ts';
import { remembering, type Cells, type Read } from './cells.ts';
import type { Spelling } from './spelling.ts';
import { cellsOf, keyOf } from './columns.ts';

/** A chain downloaded at one time, which its title gives, along with the underlying's prices. */
export interface Snapshot {
  stamp?: Instant;
  /** What the title has in the place of a stamp, for when that cannot be read. */
  stampText?: string;
  underlying: NonNullable<Quote['underlying']>;
}

/** "SPX (S&P 500 INDEX),1290.59,+7.24" or "…,Last: 4500.53", then "Nov 04 2016 @ 14:35 ET,Bid,109.79,Ask,109.80". */
export function snapshotInTitles(titles: readonly string[][], spelling: Spelling, zone: ZoneName = 'ET'): Snapshot {
  const priceIn = (cell = ''): Price | undefined => readDecimal(cell, 'point') ?? readDecimal(cell, 'comma');
  const cells = titles.flat();
  const labelled = (label: string) => {
    const index = cells.findIndex((cell) => cell.toLowerCase().split(':')[0] === label);
    return index < 0 ? undefined : priceIn(cells[index]?.slice(label.length + 1).trim() || cells[index + 1]);
  };
  // Where the stamp has lost its quotation marks, its commas have split it over several cells.
  const stamps = titles.flatMap((row) => [3, 2, 1].map((count) => row.slice(0, count).join(' ')));
  const written = stamps
    .map((text) => readWritten(text.replace(/^"?date:/i, '').trim(), spelling))
    .findLast((each) => each?.clock !== undefined && each.clock !== MIDNIGHT);
  const last = labelled('last') ?? priceIn(titles.find(([name = '']) => /^\S+ \(.*\)$/.test(name))?.[1]);
  return {
    stamp: written?.clock ? instantIn(written.zone ?? zone, written.day, written.clock) : undefined,
    stampText: cells.find((cell) => /\d:\d\d/.test(cell))?.replace(/^date: */i, ''),
    underlying: { bid: labelled('bid'), ask: labelled('ask'), last },
  };
}

/** Outside regular hours a snapshot shows the last close, but for the underlying's quote, which is too wide to use. */
export function settled(snapshot: Snapshot, calendar: Calendar, notes: string[]): Snapshot {
  const { stamp, underlying } = snapshot;
  if (stamp === undefined) return snapshot;
  const day = calendarDayOf(stamp);
  const { opens, ends } = calendar.sessionOf(day);
  const hasOpened = calendar.isTradingDay(day) && stamp >= opens;
  if (hasOpened && stamp <= ends) return snapshot;
  notes.push(`Stamped ${formatTime(stamp)}, outside regular hours: the underlying's bid and ask are left out.`);
  return {
    stamp: calendar.sessionOf(hasOpened ? day : calendar.dayBefore(day)).close,
    underlying: { last: underlying.last },
  };
}

interface Setting {
  options: ReadOptions;
  calendar: Calendar;
  snapshot: Snapshot | undefined;
  notes: string[];
}

/** When each row was quoted or entered. */
export function timeReader(table: Table, cells: Cells, { options, calendar, snapshot, notes }: Setting): Read<Instant> {
  const fixed = options.at ?? (cells.has('at') ? undefined : snapshot?.stamp);
  if (fixed !== undefined) {
    notes.push(`Every row is judged at ${formatTime(fixed)}.`);
    return () => fixed;
  }
  if (!cells.has('at')) {
    const cause = snapshot?.stampText
      ? `the title's stamp, ${quoted(snapshot.stampText)}, is not a date and time in a known zone`
      : 'the file does not say when its prices were quoted';
    throw new UnclearError(cause, 'at');
  }

  const [date, time] = [cells.text('at'), cells.text('time-of-day')];
  const textOf: Read<string> = cells.has('time-of-day') ? (row) => `${date(row)}\n${time(row)}` : date;
  const isInMs = keyOf(cells.nameOf('time-of-day')) === 'msofday';
  const read = (text: string): Written => {
    const [day = '', clock] = text.split('\n');
    const written = cells.date('at', day);
    if (clock === undefined) return written;
    const whole = clock ? readDateAndTime(day, isInMs ? clockAfter(clock) : clock, cells.spelling) : undefined;
    if (!whole?.clock) throw new InputError(`${quoted(clock)} is not a time of day`, cells.nameOf('time-of-day'));
    return whole;
  };

  const sampled = [...new Set(cellsOf(table, cells.columns.at))].map((cell) => readWritten(cell, cells.spelling));
  // Spreadsheets and databases write a bare date as its midnight.
  const hasDatesAlone = !cells.has('time-of-day') && sampled.every((each) => (each?.clock ?? MIDNIGHT) === MIDNIGHT);
  const isAt1545 = cells.nameOf('bid').includes('1545');
  if (hasDatesAlone) {
    notes.push(
      `Rows are judged at ${isAt1545 ? '15:45 Eastern' : 'the close'} on the dates in ${quoted(cells.nameOf('at'))}.`,
    );
  }

  const zone = options.zone ?? zoneByName(cells.nameOf(cells.has('time-of-day') ? 'time-of-day' : 'at'));
  const instantOf = remembering((text) => {
    const { day, clock, zone: ownZone = zone } = read(text);
    if (!clock || (hasDatesAlone && clock === MIDNIGHT)) {
      return isAt1545 ? instantIn('ET', day, '15:45') : calendar.sessionOf(day).close;
    }
    if (ownZone === undefined) throw noZone(text);
    return instantIn(ownZone, day, clock);
  });

  const [first] = table.sample;
  const hasOwnZones =
    sampled.some((each) => each?.zone !== undefined) || /[a-z]t$|z$|[+-]\d/i.test(time(first?.cells ?? []));
  if (first && !hasDatesAlone && !zone && !hasOwnZones) throw noZone(textOf(first.cells));
  return (row) => instantOf(textOf(row));
}

/** ThetaData counts milliseconds from midnight. */
function clockAfter(ms: string): string {
  return /^\d+$/.test(ms) && Number(ms) < DAY_MS ? new Date(Number(ms)).toISOString().slice(11, 23) : ms;
}

const noZone = (text: string) => new UnclearError(`${quoted(text.replace('\n', ' '))} has no time zone`, 'zone');

/** Vendors of quotes keep Eastern time. A plain "time" could as well be the floor's own. */
function zoneByName(name: string): ZoneName | undefined {
  const suffix = plainName(name).slice(keyOf(name).length).toUpperCase();
  const isVendors = /^(quote|datadate|msofday|timebarstart)/.test(keyOf(name));
  return ZONE_NAMES.find((zone) => zone === suffix) ?? (isVendors ? 'ET' : undefined);
}
