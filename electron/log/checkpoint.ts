import { InputError, quoted } from '../../rules/input-error.ts';
import type { Head } from './log.ts';

/** An entry's number and hash, as `SEQ:HASH`. Kept away from the desk, it vouches for the log up to that entry. */
export function checkpointOf({ seq, hash }: Head): string {
  return `${seq}:${hash}`;
}

/** Half of a hash is enough, for someone who types it from paper. */
export function parseCheckpoint(text: string): Head {
  const [, seq, hash] = /^#?([1-9]\d{0,14}):([0-9a-f]{32,64})$/i.exec(text.replace(/\s/g, '')) ?? [];
  if (seq && hash) return { seq: Number(seq), hash: hash.toLowerCase() };
  throw new InputError(
    `${quoted(text)} is not an entry's number, a colon and at least the first 32 characters of its hash`,
    'checkpoint',
  );
}
