import type { EntryKind } from '../entries.ts';

export type KindGroup = 'Relief' | 'Requests' | 'Market' | 'Rules' | 'Notices' | 'Reviews' | 'Accounts' | 'Desk';

/** Every kind of entry, as the Log screen groups and names it. */
export const ENTRY_KINDS: Record<EntryKind, [group: KindGroup, name: string]> = {
  'relief-granted': ['Relief', 'Granted'],
  'relief-changed': ['Relief', 'Changed'],
  'relief-withdrawn': ['Relief', 'Withdrawn'],
  'relief-started': ['Relief', 'Started'],
  'relief-ending': ['Relief', 'Ending soon'],
  'relief-ended': ['Relief', 'Ended'],
  'approval-asked': ['Requests', 'Approval asked'],
  'approval-declined': ['Requests', 'Approval declined'],
  'approval-lapsed': ['Requests', 'Approval lapsed'],
  'request-entered': ['Requests', 'Requested'],
  'request-refused': ['Requests', 'Request late'],
  'request-denied': ['Requests', 'Request denied'],
  'request-lapsed': ['Requests', 'Request lapsed'],
  'e-mini-read': ['Market', 'E-mini reading'],
  'breakers-entered': ['Market', 'Circuit breaker'],
  'breaker-rescinded': ['Market', 'Breaker rescinded'],
  'class-halted': ['Market', 'Halted'],
  'class-reopened': ['Market', 'Reopened'],
  'settings-changed': ['Rules', 'Settings changed'],
  'rulebook-amended': ['Rules', 'Rulebook amended'],
  broadcast: ['Notices', 'Broadcast'],
  'floor-announced': ['Notices', 'Announced'],
  'notices-acknowledged': ['Notices', 'Acknowledged'],
  'subscriber-added': ['Notices', 'Subscriber added'],
  'subscriber-changed': ['Notices', 'Subscriber changed'],
  'subscriber-removed': ['Notices', 'Subscriber removed'],
  'subscriber-tested': ['Notices', 'Subscriber tested'],
  'deliveries-dropped': ['Notices', 'Delivery given up'],
  'mail-server-set': ['Notices', 'Mail server set'],
  'entry-reviewed': ['Reviews', 'Entry reviewed'],
  'query-answered': ['Reviews', 'Query answered'],
  'day-reviewed': ['Reviews', 'Day reviewed'],
  'account-added': ['Accounts', 'Account added'],
  'account-changed': ['Accounts', 'Account changed'],
  'password-set': ['Accounts', 'Password set'],
  'sign-in-failed': ['Accounts', 'Sign-in failed'],
  'token-issued': ['Accounts', 'Token issued'],
  'token-revoked': ['Accounts', 'Token revoked'],
  'desk-created': ['Desk', 'Desk created'],
  'desk-restored': ['Desk', 'Desk restored'],
  'directory-imported': ['Desk', 'Directory imported'],
  'clock-stepped-back': ['Desk', 'Clock stepped back'],
};

export function kindsIn(...groups: KindGroup[]): EntryKind[] {
  return (Object.keys(ENTRY_KINDS) as EntryKind[]).filter((kind) => groups.includes(ENTRY_KINDS[kind][0]));
}
