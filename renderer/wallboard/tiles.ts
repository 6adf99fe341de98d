import { grantOf } from '../../rules/allowance.ts';
import { describeEffect } from '../../rules/relief-words.ts';
import type { Relief } from '../../rules/relief.ts';
import { instantOf, type Stamp } from '../../rules/time.ts';
import { phasesOf } from '../../rules/vocabulary.ts';
import type { Overview } from '../link/overview.ts';
import { byUrgency, describeCheck } from '../relief/in-force.ts';

/** About as much as fits on two lines of a tile. */
const CHARACTERS_PER_TILE = 34;

interface Tile {
  names: string[];
  news: string;
  detail: string;
  tone: 'bad' | 'warn';
  /** Only while it is still to start. */
  from?: Stamp;
  until?: Stamp;
}

/** Whether, wherever both name a class or series, `other` gives more than `relief` in all of its phases. */
function outdoes(other: Relief, relief: Relief): boolean {
  if (other.venue !== relief.venue || other.check !== relief.check || relief.effect === 'deactivate') return false;
  if ((relief.phases ?? phasesOf(relief.check)).some((phase) => other.phases?.includes(phase) === false)) return false;
  if (other.effect === 'deactivate') return true;
  if (other.contracts && relief.contracts) return other.contracts < relief.contracts;
  const [more, less] = [grantOf(other), grantOf(relief)];
  const gains = (['multiplier', 'leapsMultiplier', 'amount'] as const).map((term) => more[term] - less[term]);
  return gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
}

const namesOf = (relief: Relief) => relief.classes ?? relief.series ?? [`All of ${relief.venue}`];

/** The most generous relief applies, so a wall that showed a lesser one beside a name would mislead. */
function tileOf(relief: Relief, inForce: Relief[]): Tile {
  const hasStarted = inForce.includes(relief);
  const greater = hasStarted ? inForce.filter((other) => outdoes(other, relief)) : [];
  const outdone = new Set(greater.flatMap(namesOf));
  const isOff = relief.effect === 'deactivate';
  return {
    names: greater.some((other) => other.all) ? [] : namesOf(relief).filter((name) => !outdone.has(name)),
    news: isOff ? 'CHECK OFF' : describeEffect(relief),
    detail: describeCheck(relief),
    tone: isOff ? 'bad' : 'warn',
    from: hasStarted ? undefined : relief.from,
    until: relief.until,
  };
}

/** Names with the same news share tiles. Nobody can click on a wall, so a long list takes more tiles, not "and 37 more". */
function packed(tiles: Tile[]): Tile[] {
  const namesByNews = new Map<string, Set<string>>();
  for (const { names, ...news } of tiles) {
    const key = JSON.stringify(news);
    namesByNews.set(key, new Set([...(namesByNews.get(key) ?? []), ...names]));
  }
  return [...namesByNews].flatMap(([key, all]) => {
    const groups: string[][] = [];
    for (const name of [...all].sort()) {
      const last = groups.at(-1);
      if (last && [...last, name].join(' ').length <= CHARACTERS_PER_TILE) last.push(name);
      else groups.push([name]);
    }
    return groups.map((names) => ({ ...(JSON.parse(key) as Tile), names }));
  });
}

/** Everything that is not standard, with the gravest first. */
export function tilesOf({ now, halts, eMiniMove, endsAt, relief, breakers }: Overview): Tile[] {
  const inForce = relief.filter(({ from }) => instantOf(from) <= instantOf(now));
  const tiles: Tile[] = [
    ...halts.map((halt): Tile => ({ names: [halt.class], news: 'HALTED', detail: halt.reason, tone: 'bad' })),
    ...relief.toSorted(byUrgency).map((each) => tileOf(each, inForce)),
    ...breakers.map(({ symbol, until }): Tile => ({
      names: [symbol],
      news: 'Short sale breaker',
      detail: 'Wider quote widths',
      tone: 'warn',
      until,
    })),
  ];
  if (eMiniMove)
    tiles.unshift({
      names: ['All Level A'],
      news: 'Level B today',
      detail: `Limit price, E-mini ${eMiniMove}`,
      tone: 'warn',
      until: endsAt,
    });
  return packed(tiles).sort((a, b) => Number(b.tone === 'bad') - Number(a.tone === 'bad'));
}
