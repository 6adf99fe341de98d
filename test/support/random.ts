import { createHash } from 'node:crypto';

/** The same seed gives the same draws on every machine. */
export function randomFrom(seed) {
  let draws = 0;
  const share = () => createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
  const below = (limit) => Math.floor(share() * limit);
  return { below, chance: (odds) => share() < odds, pick: (items) => items[below(items.length)] };
}
