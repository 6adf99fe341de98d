import { problemIn } from '../link/problem.ts';

const SHOWN_MS = 8000;
const MOST_SHOWN = 3;

interface Toast {
  title: string;
  text?: string;
  tone: 'info' | 'good' | 'bad';
}

class Toasts {
  shown = $state.raw<Toast[]>([]);

  /** Bad news stays until it is dismissed. */
  show(toast: Toast): void {
    this.shown = [...this.shown, toast].slice(-MOST_SHOWN);
    if (toast.tone !== 'bad') setTimeout(() => this.dismiss(toast), SHOWN_MS);
  }

  dismiss(toast: Toast): void {
    this.shown = this.shown.filter((each) => each !== toast);
  }

  /** For a button that has no form to show its refusal in. */
  async attempt(failure: string, work: () => Promise<unknown>): Promise<void> {
    await work().catch((error: unknown) => this.show({ title: failure, text: problemIn(error).detail, tone: 'bad' }));
  }
}

export const toasts = new Toasts();
