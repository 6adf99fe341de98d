import { app, dialog, type BrowserWindow } from 'electron';
import { writeFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { InputError } from '../../rules/input-error.ts';
import { APP_URL } from './app-origin.ts';

function saveOptions(name: string) {
  const extension = extname(name).slice(1);
  return {
    defaultPath: join(app.getPath('documents'), basename(name).replace(/[<>:"\\|?*]/g, '-')),
    filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
  };
}

/** A file that a screen hands over as a download gets a save dialog. Nothing else is downloaded. */
export function saveDownloads(window: BrowserWindow): void {
  window.webContents.session.on('will-download', (event, item) => {
    if (!item.getURL().startsWith(`blob:${APP_URL}`)) {
      event.preventDefault();
      return;
    }
    item.setSaveDialogOptions(saveOptions(item.getFilename()));
    item.once('done', (_done, state) => {
      if (state !== 'interrupted') return;
      const detail = 'Check that the folder can be written to and that the disk has room, then save it again.';
      void dialog.showMessageBox(window, { type: 'error', message: `${item.getFilename()} was not saved.`, detail });
    });
  });
}

export async function savePdf(window: BrowserWindow, name: string): Promise<boolean> {
  // Printed first, because the page goes on changing while the dialog is open.
  const pdf = await window.webContents.printToPDF({
    pageSize: 'Letter',
    preferCSSPageSize: true,
    printBackground: true,
  });
  const { canceled, filePath } = await dialog.showSaveDialog(window, saveOptions(name.replace(/(\.pdf)?$/i, '.pdf')));
  if (canceled) return false;
  await writeFile(filePath, pdf).catch((error: unknown) => {
    throw new InputError(`could not be saved (${(error as Error).message})`, filePath);
  });
  return true;
}
