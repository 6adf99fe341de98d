import { expect, test } from 'vitest';
import { tilesOf } from '../../renderer/wallboard/tiles.ts';
import { openDesk, WIDEN_XYZ } from '../support/desk.ts';

const BOTH = ['ABC XYZ: widened 2x'];

test.each([
  ['a larger multiplier', { multiplier: '3' }, ['ABC: widened 2x', 'XYZ: widened 3x']],
  ['a deactivation', { effect: 'deactivate', multiplier: undefined }, ['ABC: widened 2x', 'XYZ: CHECK OFF']],
  ['the whole venue', { multiplier: '3', classes: undefined, all: true }, ['All of CBOE: widened 3x']],
  ['a smaller multiplier', { multiplier: '1.5' }, BOTH],
  ['one phase only', { multiplier: '3', phases: ['halt'] }, [...BOTH, 'XYZ: widened 3x']],
  ['a later start', { multiplier: '3', from: '2022-03-01T12:00:00-06:00' }, [...BOTH, 'XYZ: widened 3x']],
  ['another check', { multiplier: '3', check: 'quote-width' }, [...BOTH, 'XYZ: widened 3x']],
])('the wallboard shows the relief that applies, when 2x overlaps %s', async (_, terms, shown) => {
  const call = openDesk().as('desk');
  await call('grantRelief', { ...WIDEN_XYZ, classes: ['ABC', 'XYZ'] });
  await call('grantRelief', { ...WIDEN_XYZ, ...terms });
  const tiles = tilesOf(await call('overview'));
  expect(tiles.map(({ names, news }) => `${names.join(' ')}: ${news}`).sort()).toEqual(shown);
});
