import type { Answer } from '../../electron/shell/bridge.ts';
import { ProblemError } from '../link/problem.ts';
import { seat } from '../link/seat.svelte.ts';

export const connectionDialog = $state({ isOpen: false });

/** Throws what the shell refused, for a form to show. */
export async function valueOf<Value>(asked: Promise<Answer<Value>>): Promise<Value> {
  const answer = await asked;
  if ('problem' in answer) throw new ProblemError(answer.problem);
  return answer.value;
}

/** Signs out first, so that one desk's token is never shown to another. */
export async function switchDesk(turn: () => Promise<Answer<unknown>>): Promise<void> {
  seat.link.close();
  // Not awaited: the desk being left may be the one that no longer answers.
  seat.call('signOut', {}).catch(() => undefined);
  try {
    await valueOf(turn());
    connectionDialog.isOpen = false;
  } finally {
    void seat.enter({ desk: 'live' });
  }
}
