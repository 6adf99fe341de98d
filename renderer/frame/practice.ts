import { seat } from '../link/seat.svelte.ts';
import { go } from './route.svelte.ts';
import { toasts } from './toasts.svelte.ts';

export function startPractice(): Promise<void> {
  return toasts.attempt('The practice desk did not open', async () => {
    await seat.practiseAs('help-desk');
    go('morning');
  });
}
