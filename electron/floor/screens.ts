import { fileURLToPath } from 'node:url';

/** The built screens. This file is two folders deep both as source and as part of dist/main. */
export const screensFolder = fileURLToPath(new URL('../../dist/renderer/', import.meta.url));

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
