import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The built screens. This file is two folders deep both as source and as part of dist/main. */
const screensFolder = fileURLToPath(new URL('../../dist/renderer/', import.meta.url));

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** One content security policy, for the desktop app and for browsers. */
export const contentPolicy = {
  'default-src': ["'none'"],
  'script-src': ["'self'"],
  'style-src': ["'self'"],
  // Charts and virtual lists place their parts with style attributes, which can neither run nor load anything here.
  'style-src-attr': ["'unsafe-inline'"],
  'font-src': ["'self'"],
  'img-src': ["'self'", 'data:'],
  'connect-src': ["'self'"],
  'base-uri': ["'none'"],
  'form-action': ["'none'"],
  'frame-ancestors': ["'none'"],
};

/** The file at a URL's path, if it is the page or one of its assets. No other path can be spelt. */
export async function screenFile(path: string) {
  const name = path === '/' ? 'index.html' : /^\/(assets\/\w[\w.-]*)$/.exec(path)?.[1];
  const type = name && CONTENT_TYPES[extname(name)];
  const body = type && (await readFile(join(screensFolder, name)).catch(() => undefined));
  return body ? { type, body } : undefined;
}
