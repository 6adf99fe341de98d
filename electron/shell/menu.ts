import { app, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { dirname } from 'node:path';
import { channels, type MenuCommand, type OfferedScreen } from './bridge.ts';
import type { Diagnostics } from './diagnostics.ts';

const separator: Item = { type: 'separator' };
const onMac = (mac: Item[], others: Item[] = []) => (process.platform === 'darwin' ? mac : others);

export function setMenu(window: BrowserWindow, diagnostics: Diagnostics, screens: OfferedScreen[] = []): void {
  const commandItem = (label: string, accelerator: string | undefined, command: MenuCommand): Item => ({
    label,
    accelerator,
    click: () => window.webContents.send(channels.command, command),
  });
  const openingItem = (label: string, path: string): Item => ({
    label,
    click: () => void shell.openPath(path).then((cause) => cause && shell.showItemInFolder(path)),
  });

  const file = [
    commandItem('&New Relief…', 'F2', { type: 'new-relief' }),
    commandItem('&Share or Join a Desk…', 'CmdOrCtrl+,', { type: 'connection' }),
    separator,
    ...onMac([{ role: 'close' }], [{ role: 'quit' }]),
  ];
  const go = screens.map(({ id, title }, index) =>
    commandItem(title, index < 9 ? `Alt+${index + 1}` : undefined, { type: 'go', screen: id }),
  );
  const view: Item[] = [
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    separator,
    { role: 'togglefullscreen' },
    { role: 'reload' },
    { role: 'toggleDevTools', visible: !app.isPackaged, enabled: !app.isPackaged },
  ];
  const help = [
    openingItem('Open &Diagnostic Log', diagnostics.file),
    openingItem('Open Data &Folder', dirname(diagnostics.file)),
    ...onMac([], [separator, { role: 'about' }]),
  ];

  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...onMac([{ role: 'appMenu' }]),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { id: 'go', label: '&Go', submenu: go },
      { label: '&View', submenu: view },
      ...onMac([{ role: 'windowMenu' }]),
      { role: 'help', submenu: help },
    ]),
  );
}
