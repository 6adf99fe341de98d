import { describeEffect, describeScope } from '../../rules/relief-words.ts';
import type { Stamp } from '../../rules/time.ts';
import type { Overview } from '../link/overview.ts';
import { byUrgency, describeCheck } from '../relief/in-force.ts';

export interface Tile {
  subject: string;
  news: string;
  detail: string;
  tone: 'bad' | 'warn';
  from?: Stamp;
  until?: Stamp;
}

/** Everything that is not standard, with the gravest first. */
export function tilesOf({ halts, eMiniMove, endsAt, relief, breakers }: Overview): Tile[] {
  const tiles: Tile[] = [
    ...(eMiniMove
      ? [
          {
            subject: 'All Level A',
            news: 'Level B today',
            detail: `Limit price, E-mini ${eMiniMove}`,
            tone: 'warn',
            until: endsAt,
          } as const,
        ]
      : []),
    ...halts.map((halt): Tile => ({ subject: halt.class, news: 'HALTED', detail: halt.reason, tone: 'bad' })),
    ...relief.toSorted(byUrgency).flatMap((each) => {
      const isOff = each.effect === 'deactivate';
      const { from, until } = each;
      const shared = {
        news: isOff ? 'CHECK OFF' : describeEffect(each),
        detail: describeCheck(each),
        tone: isOff ? 'bad' : 'warn',
        from,
        until,
      } as const;
      const names = each.classes ?? each.series;
      if (!names) return { ...shared, subject: `${describeScope(each)}, ${each.venue}` };
      // Nobody can click on a wall, so a long list takes more tiles instead of "and 37 more".
      const perTile = each.series ? 1 : 6;
      return Array.from({ length: Math.ceil(names.length / perTile) }, (_, index) => ({
        ...shared,
        subject: names.slice(index * perTile, (index + 1) * perTile).join(' '),
      }));
    }),
    ...breakers.map(({ symbol, until }): Tile => ({
      subject: symbol,
      news: 'Short sale breaker',
      detail: 'Wider quote widths',
      tone: 'warn',
      until,
    })),
  ];
  return tiles.sort((a, b) => Number(b.tone === 'bad') - Number(a.tone === 'bad'));
}
