import { expect, test } from 'vitest';
import { bandsFor, Engine, parseLine, parseTarget } from '../../rules/index.ts';
import { AT, judge, relief } from './support.ts';

const WHAT_IFS = [
  { type: 'short-sale', symbol: 'SDS', at: '2022-03-01T08:40:00-06:00' },
  { type: 'e-mini', at: '2022-03-01T07:00:00-06:00', price: '4400', close: '4300' },
  relief({ check: 'quote-width', classes: ['XYZ', 'SDS'], multiplier: '1.5', leapsMultiplier: '2' }),
  relief({ check: 'limit-price', amount: '2.50', phases: ['halt'] }),
  relief({ check: 'quote-size', classes: ['SPX'], effect: 'reduce', contracts: 40 }),
];
const engine = WHAT_IFS.reduce((each, whatIf) => each.supposing(parseLine(whatIf)), new Engine());
const bands = (text, venue = 'CBOE') => bandsFor(parseTarget(text), venue, engine.at(Date.parse(AT)));

test.each(['XYZ220318C50', 'XYZ230120C50', 'SDS230120P40', 'SPX220318C4300', 'SPXW220318C4300'])(
  'every band of %s is what a check then allows',
  (series) => {
    const { tables } = bands(series);
    expect(tables).toHaveLength(8);
    for (const { check, phase, rows } of tables) {
      for (const { from, current } of rows) {
        const price = Number(from) || 0.01;
        const record =
          check === 'limit-price'
            ? { type: 'order', series, state: phase, side: 'buy', limit: price, away: { ask: price } }
            : { type: 'quote', series, phase, bid: price, ask: price, bidSize: 1 };
        expect(String(judge(record, [], engine)[check === 'quote-size' ? 1 : 0].allowed)).toBe(current);
      }
    }
  },
);

test('a class shows LEAPS apart only where they differ, and says why it is not standard', () => {
  const tables = bands('xyz').tables.filter(({ phase }) => phase === 'halt' || phase === 'outcry');
  expect(tables.map(({ appliesTo, rows }) => [appliesTo, rows[0].standard, rows[0].current])).toEqual([
    ['All series', '0.50', '2.50'],
    ['Near-term', '0.50', '0.75'],
    ['LEAPS', '1.00', '2.00'],
  ]);
  expect(tables[0].why).toEqual([
    'RG16-183 Level A',
    expect.stringContaining('E-mini +100.00'),
    expect.stringContaining('widened to 2.50'),
  ]);
});

test('a check without a rule has no table', () => {
  expect(new Set(bands('XYZ', 'ISE').tables.map(({ check, phase }) => `${check} ${phase}`))).toEqual(
    new Set(['quote-width opening']),
  );
});
