import { describeRelief } from '../../rules/relief-words.ts';
import type { OutputOf } from '../desk/contract.ts';

const MOST_LINES = 8;

export interface TrayStatus {
  icon: 'tray' | 'tray-deactivated' | 'tray-unknown';
  headline: string;
  lines: string[];
}

/** Without an answer from the desk, the tray must not suggest that all is well. */
export function trayStatusOf(inForce: OutputOf<'listRelief'>['relief'] | undefined): TrayStatus {
  if (!inForce) return { icon: 'tray-unknown', headline: 'Not connected to the live desk', lines: [] };
  const off = inForce.filter(({ effect }) => effect === 'deactivate');
  if (off.length === 0) return { icon: 'tray', headline: 'No check is deactivated', lines: [] };
  const headline = off.length === 1 ? '1 deactivation in force' : `${off.length} deactivations in force`;
  return {
    icon: 'tray-deactivated',
    headline,
    lines: off.slice(0, MOST_LINES).map((relief) => describeRelief(relief)),
  };
}
