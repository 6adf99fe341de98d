import { app, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { channels, type MenuCommand } from './bridge.ts';
import type { Diagnostics } from './diagnostics.ts';

const SCREEN_KEYS = {
  Bands: '1',
  Ticket: '2',
  Morning: '3',
  Relief: '4',
  Requests: '5',
  Check: '6',
  Notices: '7',
  Log: '8',
  Rulebook: '9',
  Wallboard: 'B',
};
const separator: Item = { type: 'separator' };
const onMac = (mac: Item[], others: Item[] = []) => (process.platform === 'darwin' ? mac : others);

export function setMenu(window: BrowserWindow, diagnostics: Diagnostics, dataFolder: string): void {
  const commandItem = (label: string, accelerator: string, command: MenuCommand): Item => ({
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
  const go = Object.entries(SCREEN_KEYS).map(([name, key]) =>
    commandItem(name, `CmdOrCtrl+${key}`, { type: 'go', screen: name.toLowerCase() }),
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
    openingItem('Open Data &Folder', dataFolder),
    ...onMac([], [separator, { role: 'about' }]),
  ];

  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...onMac([{ role: 'appMenu' }]),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { label: '&Go', submenu: go },
      { label: '&View', submenu: view },
      ...onMac([{ role: 'windowMenu' }]),
      { role: 'help', submenu: help },
    ]),
  );
}
