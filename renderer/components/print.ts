import { toasts } from '../frame/toasts.svelte.ts';
import { ProblemError } from '../link/problem.ts';

const shell = window.reliefDesk?.shell;

export const PRINT_LABEL = shell ? 'Save as PDF' : 'Print';

/** Prints the open dialog, or else the screen without the frame around it. */
export async function printPage(name: string): Promise<void> {
  if (!shell) {
    print();
    return;
  }
  await toasts.attempt('The PDF was not saved', async () => {
    const answer = await shell.savePdf(name);
    if ('problem' in answer) throw new ProblemError(answer.problem);
  });
}
