import type { Relief } from '../../rules/relief.ts';
import { instantOf } from '../../rules/time.ts';
import { CHECK_NAMES } from '../../rules/vocabulary.ts';
import { describePhases } from '../../rules/relief-words.ts';

/** What is switched off, then what covers the whole venue, then what ends soonest. */
export function byUrgency(a: Relief, b: Relief): number {
  const weight = ({ effect, all }: Relief) => (effect === 'deactivate' ? 2 : 0) + (all ? 1 : 0);
  return weight(b) - weight(a) || instantOf(a.until) - instantOf(b.until);
}

/** "Quote width, opening rotation only". The venue is named unless it is CBOE. */
export function describeCheck(relief: Relief): string {
  const check = CHECK_NAMES[relief.check];
  return (relief.venue === 'CBOE' ? check : `${relief.venue} ${check.toLowerCase()}`) + describePhases(relief);
}
