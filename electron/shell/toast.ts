import { SECOND_MS } from '../../rules/time.ts';

export interface Toast {
  title: string;
  text: string;
}

const MAX_TEXT_LENGTH = 400;
const BURST_MS = 2 * SECOND_MS;
const MOST_IN_A_BURST = 3;
const WORD_JOINER = '\u2060';

/** Notification servers on Linux read the body as markup. */
export function withoutMarkup(text: string): string {
  if (process.platform !== 'linux') return text;
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** notify-send takes a leading hyphen for a flag, and reads C escapes in the body, which gives that hyphen a way in. */
function forNotifySend({ title, text }: Toast): Toast {
  return {
    title: title.replace(/^-/, `${WORD_JOINER}-`).replace(/\s+/g, ' '),
    text: withoutMarkup(text).replaceAll('\\', '\\\\').replace(/^-/, '\\055'),
  };
}

/** Raises a toast through node-notifier, or through `fallback` where that cannot. */
export async function raiseToast(whole: Toast, fallback: (toast: Toast) => void): Promise<void> {
  const characters = Array.from(whole.text);
  const isLong = characters.length > MAX_TEXT_LENGTH;
  const toast = isLong ? { ...whole, text: `${characters.slice(0, MAX_TEXT_LENGTH).join('')}…` } : whole;
  // node-notifier's macOS helper is built for Intel only, and fails without saying so.
  if (process.platform === 'darwin') {
    fallback(toast);
    return;
  }

  const { default: notifier } = await import('node-notifier');
  const { title, text } = process.platform === 'linux' ? forNotifySend(toast) : toast;
  const options = { title, message: text, ...(process.platform === 'linux' && { 'app-name': 'Relief Desk' }) };
  notifier.notify(options, (error) => {
    // The helper's warnings arrive here too, as strings, when the toast did show.
    if (error instanceof Error) fallback(toast);
  });
}

/** A seat that catches up after lunch gets a few toasts and a count, not a hundred toasts. */
export function inBursts(raise: (toast: Toast) => void): (toast: Toast) => void {
  let inBurst = 0;
  const endBurst = () => {
    const held = inBurst - MOST_IN_A_BURST;
    inBurst = 0;
    if (held > 0)
      raise({ title: `${held} more ${held === 1 ? 'notice' : 'notices'}`, text: 'See Notices in Relief Desk.' });
  };
  return (toast) => {
    if (inBurst === 0) setTimeout(endBurst, BURST_MS);
    if (++inBurst <= MOST_IN_A_BURST) raise(toast);
  };
}
