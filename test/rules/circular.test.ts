import { expect, test } from 'vitest';
import { parseCircular } from '../../rules/index.ts';
import size from '../../rules/rulebook/cboe-20-025.json' with { type: 'json' };
import limit from '../../rules/rulebook/cboe-RG16-183.json' with { type: 'json' };

const tiers = (circular) => circular.tables[0].columns[0].tiers;

test.each([
  ['a gap', limit, (copy) => (tiers(copy)[1].from = '2.01'), 'tables[0].columns[0].tiers[1]: leaves a gap at 2.00'],
  [
    'an edge in neither tier',
    limit,
    (copy) => (tiers(copy)[1] = { from: '2', below: '5', amount: '1' }),
    'leaves a gap at 5.00',
  ],
  [
    'an edge in both tiers',
    limit,
    (copy) => (tiers(copy)[0] = { from: '0', upTo: '2', amount: '1' }),
    'overlaps the one before it at 2.00',
  ],
  ['no start at 0', limit, (copy) => tiers(copy).shift(), 'leaves a gap at 0.00'],
  ['a top tier that ends', limit, (copy) => tiers(copy).pop(), 'the last must have no end'],
  ['an unknown key in a tier', limit, (copy) => (tiers(copy)[0].amuont = '1'), 'unknown field "amuont"'],
  ['an unknown key at the top', limit, (copy) => (copy.expires = '2020-01-01'), 'unknown field "expires"'],
  ['two tables for a state', limit, (copy) => copy.tables[1].phases.push('halt'), 'two tables overlap'],
  ['no column for other classes', limit, (copy) => copy.tables[0].columns.shift(), 'exactly one column'],
  ['an E-mini rule without its column', limit, (copy) => (copy.eMini.column = 'Level C'), 'must name a column'],
  ['a gap in the days', size, (copy) => (copy.tables[0].columns[1].fromDays = 9), 'leaves a gap at 8 days'],
  ['no such date', size, (copy) => (copy.effective = '2020-02-30'), 'effective: "2020-02-30" is not a date'],
])('a circular with %s is refused', (_, original, spoil, message) => {
  const copy = structuredClone(original);
  spoil(copy);
  expect(() => parseCircular(copy)).toThrow(message);
});
