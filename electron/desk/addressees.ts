import type { Addressee } from '../notices/outbox.ts';
import type { Entry } from './entries.ts';

/** Who is owed an entry's notice. Every account that is signed in acknowledges it, except the one that caused it. */
export function addresseesOf({ notice, actor }: Entry, signedIn: readonly string[]): Addressee[] {
  if (!notice) return [];
  const terminal = (recipient: string): Addressee => ({ channel: 'terminal', recipient });
  if (notice.to) return [terminal(notice.to)];
  const floor: Addressee[] = notice.script ? [{ channel: 'floor', recipient: '' }] : [];
  return [...floor, ...signedIn.filter((name) => name !== actor).map(terminal)];
}
