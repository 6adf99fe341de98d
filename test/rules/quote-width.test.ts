import { describe, expect, test } from 'vitest';
import { judge, LEAPS, NEAR, relief } from './support.ts';

const width = (quote, whatIfs?) =>
  judge({ type: 'quote', series: NEAR, phase: 'opening', bid: '1', ask: '900', ...quote }, whatIfs)[0];
const allowed = (quote, whatIfs?) => width(quote, whatIfs).allowed;
const widen = (terms) => relief({ check: 'quote-width', ...terms });

describe('the tables', () => {
  const EDGES = '0 1.9999 2 5 5.0001 10 10.0001 20 20.0001 50 50.0001 100 100.0001 200 200.0001';
  const ISE_EDGES = '1.9999 2 4.9999 5 9.9999 10 19.9999 20 39.9999 40 79.9999 80 199.9999 200';
  const across = (edges, quote) => edges.split(' ').map((bid) => Number(allowed({ ...quote, bid })));
  const ROW_A = [0.5, 0.5, 0.8, 0.8, 1, 1, 2, 2, 3, 3, 5, 5, 8, 8, 12];
  const ROW_B = [...Array(12).fill(5), 8, 8, 12];
  const COLUMN_3 = [...Array(14).fill(10), 12];

  describe.each([
    ['RG11-007', '2012-03-01T09:00:00-06:00', '120317C00050000'],
    ['RG13-141', '2022-03-01T09:00:00-06:00', '220318C00050000'],
  ])('%s', (circular, at, tail) => {
    test.each([
      ['opening', ROW_A],
      ['outcry', ROW_A],
      ['electronic', ROW_B],
    ])('%s at every edge', (phase, row) => {
      expect(width({ at, phase, series: `XYZ${tail}` }).circular).toBe(circular);
      expect(across(EDGES, { at, phase, series: `XYZ${tail}` })).toEqual(row);
      expect(across(EDGES, { at, phase, series: `SPXW${tail}` })).toEqual(row.map((amount) => amount * 2));
      expect(across(EDGES, { at, phase, series: `SDS${tail}` })).toEqual(COLUMN_3);
    });
  });

  test.each(['ISE', 'GEMX'])('%s at every edge', (venue) => {
    const all = [0.5, 0.8, 0.8, 1, 1, 1.6, 1.6, 2, 2, 2, 2, 2, 2, 2];
    expect(across(ISE_EDGES, { venue })).toEqual(all);
    expect(across(ISE_EDGES, { venue, series: LEAPS })).toEqual(all.map((amount) => amount * 2));
    expect(across(ISE_EDGES, { venue, series: 'NDX220318C14000000' })).toEqual([
      0.75, 1, 1, 1.5, 1.5, 3, 3, 6, 6, 12, 12, 18, 18, 22,
    ]);
  });

  test('a series in two columns gets the wider, and never both', () => {
    expect(allowed({ series: 'SPX240119C04000000' })).toBe('1.00');
    expect(allowed({ series: 'SDS230120C00050000', bid: '1' })).toBe('10.00');
    expect(allowed({ series: 'SDS230120C00050000', bid: '150' })).toBe('16.00');
  });

  test('the class lists change with RG13-141, by trade date', () => {
    const both = (series) =>
      ['16:59:59', '17:00:00'].map((time) => allowed({ series, at: `2013-11-07T${time}-06:00` }));
    expect(both('PCLN131221C01000000')).toEqual(['0.50', '1.00']);
    expect(both('FAS131221C00080000')).toEqual(['0.50', '10.00']);
    expect(both('SPL131221C01000000')).toEqual(['1.00', '0.50']);
  });

  test('LEAPS start at nine months, or twelve for an index', () => {
    const symbols = ['XYZ221130', 'XYZ221201', 'VIX230228', 'VIX230301'];
    expect(symbols.map((symbol) => allowed({ series: `${symbol}C00050000` }))).toEqual([
      '0.50',
      '1.00',
      '0.50',
      '1.00',
    ]);
  });
});

describe('outcomes', () => {
  const off = [widen({ effect: 'deactivate' })];
  test.each([
    ['exactly at the limit', { ask: '1.50' }, [], 'pass'],
    ['a hundredth of a cent over', { ask: '1.5001' }, [], 'fail'],
    ['a bid of 0', { bid: 0, ask: 0.5 }, [], 'pass'],
    ['a locked quote', { ask: '1' }, [], 'pass'],
    ['a crossed quote', { ask: '0.99' }, [], 'skipped'],
    ['no bid', { bid: null }, [], 'skipped'],
    ['an ask of 0', { bid: 0, ask: 0 }, [], 'skipped'],
    ['expiring today', { series: 'XYZ220301C00050000' }, [], 'fail'],
    ['expired, before deactivated', { series: 'XYZ220228C00050000' }, off, 'skipped'],
    ['deactivated, before a missing price', { bid: null }, off, 'deactivated'],
    ['ISE after the opening', { venue: 'ISE', phase: 'electronic' }, [], 'no-rule'],
    ['before the first circular', { at: '2011-01-10T16:59:59-06:00' }, [], 'no-rule'],
  ])('%s', (_, quote, whatIfs, outcome) => {
    expect(width(quote, whatIfs)).toMatchObject({ outcome, why: expect.arrayContaining([expect.any(String)]) });
  });
});

describe('a short sale circuit breaker', () => {
  const trigger = (symbol, at = '2022-02-18T10:10:00-06:00') => [{ type: 'short-sale', symbol, at }];

  test('triples the width to the end of the next trading day, over a holiday weekend', () => {
    const times = ['18T10:09:59', '18T10:10:00', '22T16:59:59', '22T17:00:00'];
    expect(times.map((time) => allowed({ at: `2022-02-${time}-06:00` }, trigger('XYZ')))).toEqual([
      '0.50',
      '1.50',
      '1.50',
      '0.50',
    ]);
  });

  test('leaves indexes, ISE and RG11-007 alone', () => {
    const at = '2022-02-18T11:00:00-06:00';
    expect(allowed({ at, series: 'VIX220316C00030000' }, trigger('VIX'))).toBe('0.50');
    expect(allowed({ at, venue: 'ISE' }, trigger('XYZ'))).toBe('0.50');
    expect(
      allowed(
        { at: '2012-03-01T11:00:00-06:00', series: 'XYZ120317C00050000' },
        trigger('XYZ', '2012-03-01T10:00:00-06:00'),
      ),
    ).toBe('0.50');
  });

  test('comes before a multiplier, and each step is explained', () => {
    expect(
      width({ ask: '3.50' }, [...trigger('XYZ', '2022-03-01T08:40:00-06:00'), widen({ multiplier: 1.5 })]).why,
    ).toEqual([
      'RG13-141 row A, column 1, bid under 2.00: 0.50',
      'Short sale circuit breaker, 3x: 1.50',
      'Relief (Volatility), 1.5x: 2.25',
      '1.00 at 3.50 is 2.50 wide, more than 2.25',
    ]);
  });
});

describe('relief', () => {
  test.each([
    ['the most generous of two', [{ multiplier: 2 }, { multiplier: 3 }], {}, '1.50'],
    ['a flat amount where larger', [{ multiplier: 2 }, { amount: '1.25' }], {}, '1.25'],
    ['a flat amount never tightens', [{ amount: '0.10' }], {}, '0.50'],
    ['LEAPS have their own', [{ multiplier: 3, leapsMultiplier: 1.5 }], { series: LEAPS }, '1.50'],
    ['an adjusted root', [{ multiplier: 2 }], { series: 'XYZ1220318C00050000' }, '1.00'],
    ['the named series', [{ multiplier: 2, classes: undefined, series: ['.xyz220318c50'] }], {}, '1.00'],
    ['not its put', [{ multiplier: 2, classes: undefined, series: ['.xyz220318p50'] }], {}, '0.50'],
    ['not another phase', [{ multiplier: 2, phases: ['outcry'] }], {}, '0.50'],
    ['not the sister venue', [{ multiplier: 2, venue: 'ISE' }], { venue: 'GEMX' }, '0.50'],
    ['not at its end', [{ multiplier: 2, until: '2022-03-01T09:00:00-06:00' }], {}, '0.50'],
  ])('%s', (_, grants, quote, amount) => {
    expect(allowed(quote, grants.map(widen))).toBe(amount);
  });

  test('SVXY gets 1.5x in the opening on three trade dates', () => {
    const svxy = (time, phase = 'opening') =>
      allowed({ series: 'SVXY131221C00100000', at: `2013-11-${time}-06:00`, phase });
    expect(['12T16:59:59', '12T17:00:00', '15T16:59:59', '15T17:00:00'].map((time) => svxy(time))).toEqual([
      '0.50',
      '0.75',
      '0.75',
      '0.50',
    ]);
    expect(svxy('13T09:00:00', 'outcry')).toBe('0.50');
  });
});

test.each([
  ['CBOE', 'C00051000', {}, '2.00'],
  ['ISE', 'C00051000', {}, '0.50'],
  ['ISE', 'C00050990', {}, '2.00'],
  ['CBOE', 'C00052000', {}, '0.50'],
  ['CBOE', 'C00052000', { last: '53' }, '2.00'],
  ['CBOE', 'P00049000', {}, '2.00'],
  ['CBOE', 'P00048000', { last: '0' }, '0.50'],
  ['CBOE', 'C00040000', { bid: '0' }, '0.50'],
  ['CBOE', 'C00040000', { bid: '50.90' }, '0.50'],
])('with the underlying 49 at 51, %s %s %j allows %s', (venue, tail, underlying, amount) => {
  expect(allowed({ venue, series: `XYZ220318${tail}`, underlying: { bid: '49', ask: '51', ...underlying } })).toBe(
    amount,
  );
});
