import { describe, expect, test } from 'vitest';
import { check } from '../support/files.ts';

const CLOSE = '2022-03-01T15:00:00-06:00';
const CALL = 'XYZ220318C00050000 1.00 1.20';
const PUT = 'XYZ220318P00050000 2.00 2.30';

test.each([
  [
    'DataShop intervals, in Eastern time',
    `underlying_symbol,quote_datetime,root,expiration,strike,option_type,close,bid_size,bid,ask_size,ask
     ^ABC,2022-03-01 09:39:00,XYZ,2022-03-18,50.000,C,0.0000,15,1.0000,15,1.2000`,
    [`${CALL} 2022-03-01T08:39:00-06:00`],
  ],
  [
    'DataShop end of day, where 15:45 wins',
    `"underlying_symbol" ,"quote_date"    ,"expiration"     ,"strike","option_type","bid_eod","ask_eod","bid_1545","ask_1545"
     "^XYZ"              ,3/1/2022 0:00:00,3/18/2022 0:00:00,50.00   ,"c"          ,9        ,9.5      ,1.00      ,1.20`,
    [`${CALL} 2022-03-01T14:45:00-06:00`],
  ],
  [
    'a vendor chain, whose symbol wins over its expiration',
    `UnderlyingSymbol,UnderlyingPrice,OptionSymbol,Type,Expiration, DataDate,Strike,Last,Bid,Ask
     XYZ,49,XYZ220318C00050000,call,03/19/2022,03/01/2022,50,0,1,1.2`,
    [`${CALL} ${CLOSE}`],
  ],
  [
    'ask before bid, and a padded symbol',
    'symbol,date,option_symbol,call/put,ask,bid\nXYZ,1-Mar-22,XYZ   220318C00050000,C,1.2,1\nXYZ,1-Mar-22,XYZ   220318P00050000,P,2.3,2',
    [`${CALL} ${CLOSE}`, `${PUT} ${CLOSE}`],
  ],
  [
    'dates alone on a short day',
    'act_symbol,date,expiration,strike,call_put,bid,ask\nXYZ,2021-11-26,2022-03-18,50,Call,1,1.2',
    [`${CALL} 2021-11-26T12:00:00-06:00`],
  ],
  [
    'calls beside puts, by prefix',
    '[TICKER], [QUOTE_UNIXTIME], [EXPIRE_DATE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK]\nXYZ, 1646168400, 2022-03-18, 1, 1.2, 50, 2, 2.3',
    [`${CALL} ${CLOSE}`, `${PUT} ${CLOSE}`],
  ],
  [
    'a date and a time in two columns',
    'Series,Date,Time (CT),Bid ($),Ask ($)\n.XYZ220318C50,2022-03-01,2:05 PM,1,1.2',
    [`${CALL} 2022-03-01T14:05:00-06:00`],
  ],
  [
    "Cboe's older table",
    `XYZ (XYZ CORP),49.80,-0.03,
     Mar 01 2022 @ 14:35 ET,Bid,49.79,Ask,49.80,Size,13x6,Vol,2052,
     Calls,Last Sale,Net,Bid,Ask,Vol,Open Int,Puts,Last Sale,Net,Bid,Ask,Vol,Open Int,
     22 Mar 50.00 (XYZ2218C50-E),0.0,0.0,1.00,1.20,0,0,22 Mar 50.00 (XYZ2218O50-E),0.0,0.0,2.00,2.30,0,0,`,
    [`${CALL} 2022-03-01T13:35:00-06:00`, `${PUT} 2022-03-01T13:35:00-06:00`],
  ],
  [
    "a vendor's JSON list",
    JSON.stringify(
      [{ contractID: 'XYZ220318C00050000', type: 'call', date: '2022-03-01', bid: '1', ask: 1.2 }],
      null,
      1,
    ),
    [`${CALL} ${CLOSE}`],
  ],
])('reads %s', async (_, text, quotes) => {
  expect(await check(text)).toMatchObject({ quotes, refusals: [] });
});

describe('a downloaded snapshot', () => {
  const table = (stamp) => `
    Xyz Corp,Last: 49.8,Change:  0.1
    "Date: ${stamp}",Bid: 40,Ask: 60,Size: 1*1,Volume: 0
    Expiration Date,Calls,Bid,Ask,Strike,Puts,Bid,Ask
    Fri Mar 18 2022,XYZ220318C00040000,1,9,40.00,XYZ220318P00040000,2,2.3`;

  test("in regular hours has the underlying's quote, which excuses a series in the money", async () => {
    const { records, outcomes } = await check(table('March 1, 2022 at 4:15 PM EST'));
    expect(records[0].underlying).toEqual({ bid: 400_000, ask: 600_000, last: 498_000 });
    expect(outcomes).toEqual(['pass', 'pass']);
  });

  test.each([
    ['March 1, 2022 at 4:16 PM EST', CLOSE],
    ['March 2, 2022 at 9:29 AM EST', CLOSE],
    ['March 5 2022, 8:09 PM EST', '2022-03-04T15:00:00-06:00'],
  ])('stamped %s is judged at the close before, without it', async (stamp, at) => {
    const { records, outcomes } = await check(table(stamp));
    expect(records[0].at).toBe(Date.parse(at));
    expect(outcomes).toEqual(['fail', 'pass']);
  });

  test("in Cboe's JSON is stamped in UTC", async () => {
    const options = [
      { option: 'XYZ220318C00050000', bid: 1, bid_size: 7.0, ask: 1.2, ask_size: 8, last_trade_time: null },
    ];
    const json = { timestamp: '2022-03-01 15:00:00', data: { options, current_price: 49.8, bid: 49, ask: 50 } };
    const { quotes, records } = await check(JSON.stringify(json));
    expect(quotes).toEqual([`${CALL} 2022-03-01T09:00:00-06:00`]);
    expect(records[0]).toMatchObject({ bidSize: 7, askSize: 8, underlying: { last: 498_000 } });
  });
});

test('reads orders, each in its own state', async () => {
  const { checked, refusals } = await check(`Order Id,Time,Symbol,Side,Limit Price,State,NBB,NBO,Prev Close
    a,2017-03-01T09:00:00-06:00,XYZ170317C50,Buy,2.50,,1.80,1.90,
    b,2017-03-01T08:00:00-06:00,XYZ170317C50,S,1.60,Pre-open,,,1.85
    c,2017-03-01T09:00:00-06:00,XYZ170317C50,Buy,MKT,,1.80,1.90,
    d,2017-03-01T09:00:00-06:00,XYZ170317C50,hold,2,,1.80,1.90,`);
  const verdicts = checked.map(({ record, verdicts: [{ outcome, actual }] }) => [record.id, outcome, actual]);
  expect(verdicts).toEqual([
    ['a', 'fail', 6000],
    ['b', 'pass', 2500],
    ['c', 'skipped', undefined],
  ]);
  expect(refusals).toEqual([{ line: 5, cause: 'Side: "hold" is not buy or sell' }]);
});

test.each([
  ['at', 'contractSymbol,lastTradeDate,bid,ask\nXYZ220318C00050000,2022-02-01 14:34:26+00:00,1,1.2', { at: CLOSE }],
  ['root', 'date,expiration,strike,right,bid,ask\n2022-03-01,2022-03-18,50,C,1,1.2', { root: 'xyz' }],
  ['dates', 'series,date,bid,ask\nXYZ220318C50,01/03/2022,1,1.2', { dates: 'day-first' }],
  ['decimal', 'series;date;bid;ask\nXYZ220318C50;2022-03-01;1,000;1,200', { decimal: 'comma' }],
  ['zone', 'series,time,bid,ask\nXYZ220318C50,2022-03-01 16:00,1,1.2', { zone: 'ET' }],
  ['columns', 'series,date,Geld,Brief\nXYZ220318C50,2022-03-01,1,1.2', { columns: { bid: 'geld', ask: '4' } }],
  ['columns', 'series,date,bid,bid,ask\nXYZ220318C50,2022-03-01,0.5,1,1.2', { columns: { bid: '4' } }],
  ['columns', 'XYZ220318C50,2022-03-01,1,1.2', { columns: { series: '1', at: '2', bid: '3', ask: '4' } }],
])('asks for the %s option rather than guess, and then reads the file', async (option, text, options) => {
  expect(await check(text)).toMatchObject({ quotes: [], refusals: [{ line: undefined, option }] });
  expect(await check(text, options)).toMatchObject({ quotes: [`${CALL} ${CLOSE}`], refusals: [] });
});

test('learns that the day comes first from any date that shows it, and says so', async () => {
  const { quotes, notes } = await check('root,date,expiry,strike,right,bid,ask\nXYZ,01/03/2022,18/03/2022,50,C,1,1.2');
  expect(quotes).toEqual([`${CALL} ${CLOSE}`]);
  expect(notes).toContain('Dates such as 01/03/2022 are read day first.');
});

describe('JSON Lines', () => {
  const quote = { type: 'quote', at: CLOSE, series: 'XYZ220318C50', bid: 1, ask: 8 };
  const lines = (...records) => records.map((record) => JSON.stringify(record)).join('\n');
  const relief = {
    type: 'relief',
    check: 'quote-width',
    classes: ['XYZ'],
    effect: 'widen',
    multiplier: 2,
    from: CLOSE,
    reason: 'Why',
  };

  test('applies a what-if to the lines after it, by their times', async () => {
    const earlier = { ...quote, at: '2022-03-01T14:59:59-06:00' };
    expect((await check(lines(quote, relief, quote, earlier))).outcomes).toEqual(['fail', 'pass', 'fail']);
  });

  test('refuses a bad line or a bad what-if, and checks the rest', async () => {
    const { tally, refusals } = await check(
      `oops\n${lines({ ...relief, classes: ['SPXW'] }, { ...quote, bid: 'x' }, quote)}`,
    );
    expect(tally).toMatchObject({ read: 1, refused: 3 });
    expect(refusals.map(({ line, cause }) => `${line} ${cause}`)).toEqual([
      expect.stringMatching(/^1 this is not valid JSON/),
      '2 classes: SPXW is a root, not a class; its class is SPX',
      '3 bid: "x" is not a price',
    ]);
  });

  test("lets the options fill in a venue and phase, and override a record's time", async () => {
    const options = { venue: 'ISE', phase: 'opening', at: '2022-03-02T09:00:00-06:00' };
    const { records } = await check(lines(quote, { ...quote, venue: 'GEMX' }), options);
    expect(records).toMatchObject([{ venue: 'ISE', phase: 'opening', at: Date.parse(options.at) }, { venue: 'GEMX' }]);
  });
});
