import { protocol } from 'electron';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { contentPolicy, screensFolder } from '../floor/screens.ts';

/** The screens have an origin of their own, because a file:// page can read every other file. */
const SCHEME = 'app';
export const APP_URL = `${SCHEME}://relief-desk/`;

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const policy = Object.entries(contentPolicy)
  .map(([directive, sources]) => [directive, ...sources].join(' '))
  .join('; ');

/** Must be called before the app is ready. */
export function declareAppOrigin(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, codeCache: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

export function serveScreens(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    // URL has resolved every "..", and nothing is decoded, so the path cannot leave the folder.
    const file = join(screensFolder, new URL(url).pathname.replace(/\/$/, '/index.html'));
    const type = url.startsWith(APP_URL) && CONTENT_TYPES[extname(file)];
    const body = type && (await readFile(file).catch(() => undefined));
    if (!body) return new Response('Not found', { status: 404 });
    const headers = { 'content-type': type, 'content-security-policy': policy, 'x-content-type-options': 'nosniff' };
    return new Response(body, { headers });
  });
}
