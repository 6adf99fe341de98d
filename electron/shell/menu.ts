import { app, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { channels, type MenuCommand } from './bridge.ts';
import type { Diagnostics } from './diagnostics.ts';

const SCREENS = ['Bands', 'Relief', 'Requests', 'Check', 'Notices', 'Log', 'Rulebook'];
const separator: Item = { type: 'separator' };
const onMac = (mac: Item[], others: Item[] = []) => (process.platform === 'darwin' ? mac : others);

export function setMenu(window: BrowserWindow, diagnostics: Diagnostics, dataFolder: string): void {
  const commandItem = (label: string, key: string, command: MenuCommand): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: () => window.webContents.send(channels.command, command),
  });
  const openingItem = (label: string, path: string): Item => ({
    label,
    click: () => void shell.openPath(path).then((cause) => cause && shell.showItemInFolder(path)),
  });

  const file = [
    commandItem('&New Relief…', 'N', { type: 'new-relief' }),
    commandItem('&Share or Join a Desk…', ',', { type: 'connection' }),
    separator,
    ...onMac([{ role: 'close' }], [{ role: 'quit' }]),
  ];
  const go = SCREENS.map((name, index) =>
    commandItem(name, `${index + 1}`, { type: 'go', screen: name.toLowerCase() }),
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
