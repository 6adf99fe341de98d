import type { OutputOf } from '../../electron/desk/contract.ts';

/** What the desk's rulebook holds. */
export type Held = OutputOf<'rulebook'>;
