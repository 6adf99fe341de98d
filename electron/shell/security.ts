/** Electron's security checklist, as code. docs/packaging.md goes through it item by item. */
import { app, type IpcMainEvent, type IpcMainInvokeEvent, type Session, type WebContents } from 'electron';
import { APP_URL } from './app-origin.ts';

/** The wallboard fills the screen, and tokens and scripts are copied. */
const PERMITTED = new Set(['fullscreen', 'clipboard-sanitized-write']);

export const PAGE_SECURITY = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  webviewTag: false,
  // The spelling checker downloads its dictionaries.
  spellcheck: false,
} as const;

/** Must be called before the app is ready. */
export function confineApp(): void {
  // Mail, webhooks and seats go through Node. Chromium has no business on the network, not even to look for a proxy.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => {
      const isReload = event.isMainFrame && event.url.split('#')[0] === APP_URL;
      if (!isReload) event.preventDefault();
    });
  });
}

export function confineSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, decide) => decide(PERMITTED.has(permission)));
  session.setPermissionCheckHandler((_contents, permission) => PERMITTED.has(permission));
  session.setSpellCheckerLanguages([]);
}

/** Only the app's own page, in the top frame of its own window, may use IPC. */
export function isFrom(page: WebContents, { sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
  return sender === page && senderFrame?.parent === null && senderFrame.url.startsWith(APP_URL);
}
