import { expect, test } from 'vitest';
import { addDays, addMonths, weekdayOf } from '../../rules/day.ts';
import { bundledRulebook } from '../../rules/index.ts';
import { EASTERN, instantAt, parseStamp, stampOf } from '../../rules/time.ts';

const { calendar } = bundledRulebook;

test.each([
  [2012, '01-02 01-16 02-20 04-06 05-28 07-04 09-03 10-29 10-30 11-22 12-25'],
  [2021, '01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24'],
  [2022, '01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26'],
  [2025, '01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25'],
  [2026, '01-01 01-19 02-16 04-03 05-25 06-19 07-03 09-07 11-26 12-25'],
])('the weekdays closed in %i', (year, closed) => {
  const days = Array.from({ length: 365 }, (_, index) => addDays(`${year}-01-01`, index));
  const found = days.filter((day) => weekdayOf(day) % 6 !== 0 && !calendar.isTradingDay(day));
  expect(found.map((day) => day.slice(5)).join(' ')).toBe(closed);
});

test.each(['2011-04-22', '2016-03-25', '2019-04-19', '2038-04-23', '2049-04-16', '2076-04-17'])(
  '%s is Good Friday',
  (day) => {
    expect(calendar.isTradingDay(day)).toBe(false);
  },
);

test.each([
  ['2026-03-06T16:59:59.999-06:00', '2026-03-06'],
  ['2026-03-06T17:00:00-06:00', '2026-03-09'],
  ['2026-03-09T21:59:59Z', '2026-03-09'],
  ['2026-03-10T07:00:00+09:00', '2026-03-10'],
  ['2026-04-02T17:00:00-05:00', '2026-04-06'],
])('%s belongs to trade date %s', (stamp, tradeDate) => {
  expect(calendar.tradeDateOf(parseStamp(stamp))).toBe(tradeDate);
});

test.each([
  ['2023-07-03', '12:15'],
  ['2024-11-29', '12:15'],
  ['2024-12-24', '12:15'],
  ['2024-12-23', '15:15'],
])('regular hours on %s end at %s', (day, time) => {
  expect(stampOf(calendar.sessionOf(day).ends)).toContain(`T${time}:00`);
});

test('a cycle ends on the third Friday, or the day before a holiday', () => {
  expect(['2013-11', '2022-04'].map((cycle) => calendar.lastDayOfCycle(cycle))).toEqual(['2013-11-15', '2022-04-14']);
  expect(['2022-03-18', '2022-03-21'].map((day) => calendar.nextCycleOf(day))).toEqual(['2022-03', '2022-04']);
});

test('the 31st clamps to the end of a shorter month', () => {
  expect(addMonths('2023-05-31', 9)).toBe('2024-02-29');
});

test('wall clocks follow daylight saving', () => {
  expect(stampOf(instantAt('2026-03-08', '01:59'))).toBe('2026-03-08T01:59:00-06:00');
  expect(stampOf(instantAt('2026-03-08', '03:00'))).toBe('2026-03-08T03:00:00-05:00');
  expect(stampOf(instantAt('2026-11-01', '01:30'))).toBe('2026-11-01T01:30:00-05:00');
  expect(stampOf(instantAt('2026-11-02', '09:15', EASTERN))).toBe('2026-11-02T08:15:00-06:00');
});

test.each(['2022-03-01T09:00:00', '2022-02-30T09:00:00Z', '2022-03-01T24:00:00Z', '2022-03-01', 'today'])(
  '%s is not a time',
  (text) => {
    expect(parseStamp(text)).toBeUndefined();
  },
);
